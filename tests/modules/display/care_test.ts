import { VirtualClock } from "../../../mock/mod.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { assertShows, opened } from "../../helpers/bench.ts";
import { deno, ROOT } from "../../helpers/tool.ts";

async function cared(options) {
  const clock = new VirtualClock();
  const bench = await opened("ssd1306-128x32", { clock, contrast: 200, ...options });
  bench.display.canvas.text("F", 10, 10);
  await bench.display.flush();
  bench.hal.calls.length = 0;
  return { ...bench, clock };
}

Deno.test("an idle display has no timer and no traffic", async () => {
  const { clock, hal } = await cared({});
  assertEquals(clock.pending, 0);
  await clock.advance(1e9);
  assertEquals(hal.calls, []);
});

Deno.test("refreshEveryMs mends a brown-out unaided, and closing stops its timer", async () => {
  const { clock, display, emulator } = await cared({ refreshEveryMs: 1000 });
  for (let round = 0; round < 2; round++) {
    emulator.brownOut();
    await clock.advance(999);
    assert(!emulator.state.lit);
    await clock.advance(1);
    assertShows(emulator, display.canvas);
  }

  await display.close();
  assertEquals(clock.pending, 0);
});

Deno.test("a failure in upkeep is reported, and the next round goes on", async () => {
  const warnings = [];
  const { clock, hal, display, emulator } = await cared({
    refreshEveryMs: 10,
    retries: 0,
    warn: (text) => warnings.push(text),
  });

  hal.fail(0);
  await clock.advance(20);
  assertEquals(warnings, ["This call was made to fail"]);
  assertShows(emulator, display.canvas);
});

Deno.test("shiftEveryMs walks the picture round home and back, and leaves the canvas alone", async () => {
  const { clock, display, emulator } = await cared({ shiftEveryMs: 1000 });
  const seen = new Set();

  for (let step = 0; step < 9; step++) {
    await clock.advance(1000);
    seen.add(String(emulator.picture()).indexOf("#") - String(display.canvas).indexOf("#"));
  }

  assertEquals([...seen].sort((a, b) => a - b), [-130, -129, -128, -1, 0, 1, 128, 129, 130]);
  assertShows(emulator, display.canvas);
});

Deno.test("an idle display dims, then sleeps, and only a changed frame wakes it", async () => {
  const { clock, display, emulator } = await cared({ dimAfterMs: 1000, sleepAfterMs: 3000, shiftEveryMs: 700 });
  const states = [];

  for (let half = 0; half < 7; half++) {
    await clock.advance(500);
    await display.flush();
    states.push(emulator.state.lit && emulator.state.contrast);
  }

  assertEquals([states, clock.pending], [[200, 25, 25, 25, 25, false, false], 0]);
  display.canvas.setPixel(20, 20);
  await display.flush();
  assertEquals([emulator.state.lit, emulator.state.contrast, emulator.violations], [true, 200, []]);
});

Deno.test("a changed frame does not outrank the hours, wake() does for a while, and dimming never adds up", async () => {
  let hour = 21;
  const hours = { dimBetween: "20-22", offBetween: "22-7", date: () => new Date(2026, 0, 1, hour) };
  const { clock, display, emulator } = await cared({ dimAfterMs: 45_000, ...hours });
  const change = () => {
    display.canvas.rect(0, 0, 1, 1, { ink: "invert" });
    return display.flush();
  };
  const after = (ms, then) => () => {
    hour = then;
    return clock.advance(ms);
  };

  const states = [];
  for (const step of [after(60_000, 21), change, after(60_000, 23), change, () => display.wake(), after(30_000, 23)]) {
    await step();
    states.push(emulator.state.lit && emulator.state.contrast);
  }
  assertEquals(states, [25, 25, false, false, 200, false]);
});

Deno.test("a changed frame does not wake a display that the user put to sleep", async () => {
  const { display, emulator } = await cared({ sleepAfterMs: 1000 });
  await display.sleep();
  display.canvas.clear();
  await display.flush();
  assert(!emulator.state.lit);
});

Deno.test("upkeep does not keep a finished script alive", async () => {
  const script = `
    import { connect } from "@oledkit/oled";
    await connect({ panel: "ssd1306-128x32", refreshEveryMs: 1000 });
    const hang = setTimeout(() => Deno.exit(3), 20_000);
    hang.unref();`;
  assertEquals((await deno(["eval", script], { cwd: ROOT })).code, 0);
});
