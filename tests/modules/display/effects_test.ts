import { OledError } from "../../../mod.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { assertShows, opened, scribble, story, turned } from "../../helpers/bench.ts";

const SSD1315 = "rb042-7240tswcg01";

Deno.test("a hardware scroll moves the picture the way that it says, at every rotation", async () => {
  const steps = { "left": [-1, 0], "right": [1, 0], "up": [0, -1], "down": [0, 1], "down-left": [-1, 1] };
  const turnsOf = (id) => [0, 90, 180, 270].map((rotation) => [id, rotation]);

  for (const [id, rotation] of [SSD1315, "ssd1309-128x64", "ssd1305-128x32"].flatMap(turnsOf)) {
    for (const [direction, [dx, dy]] of Object.entries(steps)) {
      const { display, emulator } = await opened(id, { rotation });
      display.canvas.text("F", 15, 15);
      await display.flush();
      await display.startScroll({ direction, frames: 2 });
      await emulator.delay(60);

      const moved = display.canvas.clone();
      moved.scroll(3 * dx, 3 * dy);
      assertShows(emulator, turned(moved, rotation));
      await display.stopScroll();
      assertShows(emulator, turned(display.canvas, rotation));
    }
  }
});

Deno.test("a flush never writes RAM during a scroll, and an unchanged frame lets it run", async () => {
  const { display, emulator, hal } = await opened("eo12832g-wbf");
  for (const change of [scribble, (canvas) => canvas.scroll(0, -3)]) {
    change(display.canvas);
    await display.flush();
  }

  await display.startScroll({ direction: "up-left", rows: [8, 23] });
  await emulator.delay(500);
  hal.calls.length = 0;
  await display.flush();
  assertEquals(hal.calls, []);
  scribble(display.canvas, 2);
  await display.flush();
  assertShows(emulator, display.canvas);
  assert(emulator.state.scrolling);
});

Deno.test("scrollColumn() sends one command and one column", async () => {
  for (
    const [id, options, board] of [[SSD1315, {}, {}], ["topwin-96x16", { unverified: true, rotation: 180 }, {
      chip: "ssd1306b",
    }]]
  ) {
    const { display, emulator, hal } = await opened(id, options, board);
    scribble(display.canvas);
    await display.flush();

    for (const direction of ["left", "right", "right"]) {
      hal.calls.length = 0;
      await display.scrollColumn(direction);
      assertShows(emulator, turned(display.canvas, options.rotation ?? 0));
      assertEquals([story(hal)[1], story(hal).at(-1)], ["25 ms", "8 bytes"]);
    }
  }
});

Deno.test("fade and zoom reach the chip", async () => {
  const { display, emulator } = await opened("ssd1306-128x64");
  display.canvas.setPixel(0, 1);
  await display.flush();
  await display.setZoom(true);
  await display.setFade("blink", { frames: 16 });
  assertShows(emulator, ".\n.\n#\n#");
  assertEquals(emulator.state.fade, "blink");
});

Deno.test("an effect that the chip or the glass lacks is a clear error, and sends nothing", async () => {
  const cases = [
    ["sh1106-128x64", (display) => display.startScroll({ direction: "left" }), "SH1106 has no hardware scroll"],
    ["sh1106-128x64", (display) => display.setFade("out"), "SH1106 has no fade"],
    ["enh-ob0096096a", (display) => display.startScroll({ direction: "left" }), "unverified: true"],
    ["enh-ob0096096a", (display) => display.setZoom(true), "SSD1317 has no zoom"],
    ["ssd1306-128x64", (display) => display.scrollColumn("left"), "unverified: true"],
    ["ssd1306-128x64", (display) => display.startScroll({ direction: "up" }), "add a sideways direction"],
    ["eo12832g-wbf", (display) => display.setZoom(true), "sequential COM layout"],
    ["sh1107-128x64", (display) => display.startScroll({ direction: "up" }), "SH1107 has no hardware scroll"],
    ["ssd1309-128x64", (display) => display.setFade("out"), "SSD1309 has no fade"],
    ["ssd1305-128x32", (display) => display.scrollColumn("left"), "SSD1305 has no one-column scroll"],
  ];
  for (const [id, call, message] of cases) {
    const { display, hal } = await opened(id);
    assertEquals((await assertRejects(() => call(display), OledError, message)).kind, "unsupported");
    await display.flush();
    assertEquals(hal.calls, []);
  }
});
