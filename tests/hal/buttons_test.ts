import { ButtonQueue } from "../../hal/buttons.ts";
import { MockButtons, VirtualClock } from "../../mock/mod.ts";
import { OledError, openButtons } from "../../mod.ts";
import { assertEquals, assertRejects } from "../helpers/assert.ts";

const spelled = ({ name, kind }) => `${kind} ${name}`;
const allOf = (buttons) => Array.fromAsync(buttons, spelled);

Deno.test("a held button repeats after 400 ms and then every 100, until it is released", async () => {
  const clock = new VirtualClock();
  const buttons = new MockButtons(["up", "ok"], { clock });
  const events = Array.fromAsync(buttons, (event) => `${clock.now()} ${spelled(event)}`);

  await buttons.press("up");
  await buttons.press("up");
  await clock.advance(450);
  await buttons.tap("ok");
  await clock.advance(100);
  await buttons.release("up");
  await clock.advance(1000);
  await buttons.close();

  const expected = ["0 press up", "400 repeat up", "450 press ok", "450 release ok", "500 repeat up", "550 release up"];
  assertEquals([await events, clock.pending], [expected, 0]);
});

Deno.test("events wait for a slow reader, but repeats do not pile up, and nor does a flood", async () => {
  const clock = new VirtualClock();
  const buttons = new MockButtons(["up"], { clock });
  await buttons.press("up");
  await clock.advance(2000);
  await buttons.release("up");
  await buttons.close();
  assertEquals(await allOf(buttons), ["press up", "repeat up", "release up"]);

  const flooded = new ButtonQueue(["up"], {}, clock);
  for (let step = 1; step <= 1000; step++) flooded.set("up", step % 2 === 1);
  await flooded.close();
  assertEquals((await allOf(flooded)).length, 256);
});

Deno.test("a loop inside another takes the events, and the source is listened to once, while any loop runs", async () => {
  const seen = [];
  const listen = (signal) => {
    seen.push("listen");
    return new Promise((resolve) => signal.addEventListener("abort", () => resolve(seen.push("stop"))));
  };
  const buttons = new ButtonQueue(["a", "b"], { listen, close: () => void seen.push("close") }, new VirtualClock());
  for (const isDown of [true, false]) for (const name of buttons.names) buttons.set(name, isDown);

  for await (const outer of buttons) {
    seen.push(`outer ${spelled(outer)}`);
    if (outer.kind === "release") break;

    for await (const inner of buttons) {
      seen.push(`inner ${spelled(inner)}`);
      break;
    }
  }

  await Promise.all([buttons.close(), buttons.close()]);
  assertEquals(seen, ["listen", "outer press a", "inner press b", "outer release a", "stop", "close"]);
});

Deno.test("a button that is down stops repeating when the last loop ends", async () => {
  const clock = new VirtualClock();
  await using buttons = new MockButtons(["up"], { clock });
  await buttons.press("up");
  for await (const _press of buttons) break;

  await clock.advance(2000);
  await buttons.close();
  assertEquals([await allOf(buttons), clock.pending], [[], 0]);
});

Deno.test("a source that fails makes the loop throw", async () => {
  await using buttons = new ButtonQueue(["a"], { listen: () => Promise.reject(new OledError("io", "gone")) });
  await assertRejects(() => allOf(buttons), OledError, "gone");
});

Deno.test("an emulated board's buttons are there but idle, and a lack of buttons is an error", async () => {
  for (const emulated of [{ bus: "emulator" }, { out: "a.png" }]) {
    await using buttons = await openButtons({ board: "adafruit-128x64-bonnet", ...emulated });
    assertEquals([buttons.names.join(" "), await allOf(buttons)], ["up down left right center a b", []]);
  }

  await assertRejects(() => openButtons({ board: "adafruit-pioled" }), OledError, "adafruit-pioled has no buttons");
  await assertRejects(() => new MockButtons(["up"]).press("Up"), OledError, 'must be up, not "Up"');
});

Deno.test("whatever options make connect emulate make openButtons do so too", async () => {
  const inputs = { buttons: { ok: 4 }, encoder: { a: 17, b: 18 } };
  for (const emulated of [{ panel: "ssd1306-128x64" }, { preview: true }, { out: "a.png" }, { bus: "emulator" }]) {
    await using buttons = await openButtons({ ...inputs, ...emulated });
    assertEquals([buttons.names, await allOf(buttons)], [["ok", "clockwise", "anticlockwise"], []]);
  }
  await assertRejects(() => openButtons({ ...inputs, pull: "high" }), OledError, "pull");
});
