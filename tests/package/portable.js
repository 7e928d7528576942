// Prints pictures that must be the same on every runtime. With "refusals", it prints what needs Deno instead.
import {
  animate,
  connect,
  Display,
  getPanel,
  loadFont,
  loadImage,
  openButtons,
  qrCode,
  TextConsole,
} from "@oledkit/oled";
import { spiHal } from "@oledkit/oled/hal";
import { Emulator, MockButtons, RecordingHal, VirtualClock } from "@oledkit/oled/mock";
import { menu } from "@oledkit/oled/screens";
import { testScreen } from "@oledkit/oled/testing";
import process from "node:process";

const utf8 = (text) => new TextEncoder().encode(text);

async function printPictures() {
  const panel = getPanel("sh1107-128x128");
  const emulator = new Emulator(panel, { strict: true });
  const recorder = new RecordingHal(emulator);
  const clock = new VirtualClock();
  const display = await Display.open(recorder, panel, { rotation: 90, clock, dimAfterMs: 1000 });
  const { canvas } = display;

  new TextConsole(canvas).write("\x1b[7mLog\x1b[m");
  canvas.text("7 °C Ω", 0, 12, { font: await loadFont("10x20") });
  canvas.text("א", 70, 12, { font: await loadFont(utf8(`05D0:${"F0".repeat(16)}\n`)) });
  canvas.icon("wifi", 90, 12);
  canvas.blit(await qrCode("x", { width: 30, height: 30 }), 0, 40);
  for (
    const [index, source] of ["PNG", "GIF", utf8('<svg viewBox="0 0 4 2"><rect width="1" height="2"/></svg>')].entries()
  ) {
    canvas.blit((await loadImage(source)).render({ width: 16, height: 8 }), 40 + 20 * index, 40);
  }

  recorder.fail(recorder.calls.length, { afterBytes: 1 });
  await animate(display, (frame) => frame === 0 && canvas.circle(64, 100, 20), { fps: 100 });
  await clock.advance(1000);
  await display.close();
  console.log(String(emulator.picture()), emulator.state.contrast, String(recorder).length);

  let sent = 0;
  const own = spiHal({ write: (bytes) => sent += bytes.length, dc: { set: () => Promise.resolve() } });
  // Its timer must not keep the program alive.
  await Display.open(own, getPanel("ssd1306-128x32"), { refreshEveryMs: 60_000 });
  await (await connect({ panel: "ssd1306-128x32" })).close();
  console.log(String(sent), await loadImage("missing").catch((error) => error.message));

  const buttons = new MockButtons(["up"]);
  await buttons.tap("up");
  await buttons.close();
  for await (const { name, kind } of buttons) console.log(name, kind);

  const app = await testScreen(menu("Oven", { heat: 180 }, [{ label: "Heat", key: "heat", range: [50, 250] }]));
  await app.tap("center", "up");
  console.log(app.text(), String((await app.png()).length > 0));
  await app.close();
}

async function printRefusals() {
  const panel = "ssd1306-128x64";
  const calls = [
    () => connect({ panel, bus: "i2c:99" }),
    () => connect({ panel, out: "glass.png" }),
    () => openButtons({ buttons: { up: 17 } }),
    () => loadImage("WebP"),
    () => loadFont(utf8("OTTO")),
  ];
  for (const call of calls) await call().catch(({ kind, message }) => console.log(`${kind}: ${message}`));
}

await (process.argv[2] === "refusals" ? printRefusals() : printPictures());
