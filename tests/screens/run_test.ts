import { Emulator, VirtualClock } from "../../mock/mod.ts";
import { Display, getPanel, OledError } from "../../mod.ts";
import { pages, start } from "../../screens/mod.ts";
import { actionsFor } from "../../screens/run/actions.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals, assertRejects } from "../helpers/assert.ts";
import { JOYSTICK, shows, withWarnings } from "../helpers/screens.ts";
import { deno, ROOT } from "../helpers/tool.ts";

const MINUTE = 60_000;

/** A screen of one's own, whose picture changes with each frame. */
function counter(everyMs = Infinity) {
  return {
    frames: 0,
    presses: [],
    draw(canvas, context) {
      canvas.text(String(++this.frames));
      context.redraw(everyMs);
    },
    press({ name }) {
      this.presses.push(name);
    },
  };
}

const lightOf = ({ emulator: { state } }) => state.lit && state.contrast;

Deno.test("a screen is drawn when it is due, pressed or announced, and at no other time", async () => {
  let kept;
  const screen = counter();
  await using app = await testScreen({ ...screen, draw: (canvas, context) => screen.draw(canvas, kept = context) });
  const frames = [];
  for (const step of [() => {}, () => app.tap("up"), () => kept.redraw(), () => kept.redraw(500)]) {
    await step();
    await app.wait(60 * MINUTE);
    frames.push(screen.frames);
  }
  assertEquals(frames, [1, 2, 3, 4]);
});

Deno.test("it dims and sleeps without input though the picture changes, and the waking press does nothing else", async () => {
  const screen = counter(1000);
  await using app = await testScreen(screen, { contrast: 200, dimAfterMs: 2000, sleepAfterMs: 5000 });
  await app.wait(2000);
  assertEquals(lightOf(app), 25);
  await app.wait(MINUTE);
  assertEquals([lightOf(app), screen.frames], [false, 5]);

  await app.buttons.press("up");
  await app.wait(1000);
  await app.buttons.release("up");
  assertEquals([lightOf(app), screen.presses], [200, []]);
  await app.tap("up");
  assertEquals(screen.presses, ["up"]);
});

Deno.test("it rests between set hours, also when the clock is set later, and a press lights it for a while", async () => {
  let setTo = new Date(1970, 0, 1, 12);
  const options = { contrast: 200, dimBetween: "20:00-22:00", offBetween: "22:00-7", date: () => setTo };
  await using app = await testScreen(counter(), options);
  const lights = [];
  for (const [hour, minute] of [[12, 0], [23, 30], [6, 59], [7, 0], [20, 0], [22, 0]]) {
    setTo = new Date(2026, 5, 1, hour, minute);
    await app.wait(MINUTE);
    lights.push(lightOf(app));
  }

  for (const step of [() => app.tap("up"), () => app.wait(30_000)]) {
    await step();
    lights.push(lightOf(app));
  }
  assertEquals(lights, [200, false, false, 200, 25, false, 200, false]);
  await assertRejects(() => testScreen(counter(), { offBetween: "10pm-7am" }), OledError, "22:00-07:00");
});

Deno.test("in the off hours, a panel that another program has lit is dark again within a minute", async () => {
  const panel = getPanel("ssd1306-128x64");
  const emulator = new Emulator(panel);
  const clock = new VirtualClock();
  let next = "undisturbed";
  const panelTurns = { take: () => Promise.resolve(next), release() {}, announce() {}, isAnnounced: () => false };
  const night = { offBetween: "22:00-07:00", date: () => new Date(2026, 0, 1, 23) };
  await using app = await start({ hal: Object.assign(emulator, { panelTurns }), panel, clock, ...night }, counter());
  assertEquals(emulator.state.lit, false);

  await (await Display.open(emulator, panel)).close();
  assertEquals(emulator.state.lit, true);
  next = "disturbed";
  await clock.advance(MINUTE);
  await app.drawn();
  assertEquals(emulator.state.lit, false);
});

Deno.test("hours within one day end on time, and two reasons to dim do not add up", async () => {
  let hour = 8;
  const hours = { dimBetween: "9-17", offBetween: "12:00-13:00", date: () => new Date(2026, 5, 1, hour) };
  await using app = await testScreen(counter(), { contrast: 200, dimAfterMs: 4.5 * MINUTE, ...hours });
  const lights = [];
  for (hour of [9, 12, 13, 17, 23, 10]) {
    await app.wait(MINUTE);
    lights.push(lightOf(app));
  }
  assertEquals(lights, [25, false, 25, 200, 25, 25]);
});

Deno.test("hours that no clock shows are refused, and a day may end at 24:00", async () => {
  for (const offBetween of ["24:30-07:00", "23:00-24:30", "25-3", "24:00-00:00", "7-07:00", "1-2-3", "7", "7:60-8"]) {
    await assertRejects(() => testScreen(counter(), { offBetween }), OledError, "22:00-07:00");
  }

  for (const offBetween of ["23:00-24:00", "0-24"]) {
    await using app = await testScreen(counter(), { offBetween, date: () => new Date(2026, 0, 1, 23, 59) });
    assertEquals(lightOf(app), false);
  }
});

Deno.test("the light is right once the bus works again, whichever changes it has missed", async () => {
  for (const [option, resting] of [["offBetween", false], ["dimBetween", 25]]) {
    let hour = 21;
    const options = { contrast: 200, retries: 0, [option]: "22-23", date: () => new Date(2026, 0, 1, hour) };
    await using app = await withWarnings(counter(), options);
    const lights = [];

    for (const missed of [[22, 23], [22]]) {
      const { writeCommand } = app.emulator;
      app.emulator.writeCommand = () => Promise.reject(new Error("NACK"));
      for (hour of missed) await app.wait(MINUTE);
      app.emulator.writeCommand = writeCommand;
      await app.wait(2000);
      lights.push(lightOf(app));
    }
    assertEquals(lights, [200, resting], option);
  }
});

Deno.test("a draw that hangs is reported, and the panel still dims, sleeps and wakes", async () => {
  const screen = counter(1000);
  const draw = (canvas, context) => screen.frames === 2 ? new Promise(() => {}) : screen.draw(canvas, context);
  await using app = await withWarnings({ draw }, { contrast: 200, dimAfterMs: MINUTE, sleepAfterMs: 2 * MINUTE });
  const lights = [];
  for (const isPressed of [false, false, true]) {
    if (isPressed) await app.buttons.tap("up");
    await app.clock.advance(isPressed ? 1000 : MINUTE);
    lights.push(lightOf(app));
  }
  assertEquals([lights, app.warnings.length], [[25, false, 200], 1]);
});

Deno.test("a panel wakes with a fresh frame, and never with the one that fell asleep", async () => {
  const screen = counter();
  await using app = await testScreen(screen, { sleepAfterMs: 1000 });
  const old = app.emulator.picture();
  await app.wait(MINUTE);

  let hasShownOld = false;
  const { delay } = app.emulator;
  app.emulator.delay = (ms) => {
    hasShownOld ||= app.emulator.picture().equals(old);
    return delay.call(app.emulator, ms);
  };
  await app.tap("up");
  assertEquals([app.emulator.state.lit, hasShownOld, screen.frames], [true, false, 2]);
});

Deno.test("a back button that is held closes one screen, and not all", async () => {
  const opening = (name, next) => ({
    draw: (canvas) => canvas.rect(0, 0, name, 1),
    press: ({ action }, context) => action === "select" && context.open(next),
  });
  await using app = await testScreen(opening(1, opening(2, opening(3))), { buttons: ["next", "select", "back"] });
  await app.tap("select", "select");
  await app.buttons.press("back");
  await app.wait(2000);
  assertEquals(String(app.emulator.picture()).split("#").length - 1, 2);
});

Deno.test("a screen that throws and a bus that fails are reported once each, and are tried again", async () => {
  let isBroken = true;
  const draw = (canvas) => isBroken ? JSON.parse("{") : canvas.rect(0, 0, 3, 1);
  await using app = await withWarnings({ draw, press: () => Promise.reject(new Error("A press")) }, { retries: 0 });
  await app.tap("up");
  await app.wait(5000);
  isBroken = false;
  app.hal.fail(0, { times: 3 });
  await app.wait(5000);
  assertEquals([app.warnings.length, app.emulator.picture().getPixel(2, 0)], [3, true]);
});

Deno.test("a screen that always asks for another frame still lets time pass", async () => {
  const screen = counter(0);
  await using app = await testScreen(screen);
  await app.wait(100);
  assert(screen.frames > 5 && screen.frames < 50);
});

Deno.test("closing powers the panel down, or lights it again if it has only an area, and leaves no timer", async () => {
  for (const options of [{}, { area: { x: 0, y: 0, width: 64, height: 16 }, attach: false }]) {
    const app = await testScreen(counter(1000), { shiftEveryMs: MINUTE, sleepAfterMs: MINUTE, ...options });
    if (options.area) await app.wait(MINUTE);
    await app[Symbol.asyncDispose]();
    assertEquals([app.emulator.state.lit, app.clock.pending], [options.area !== undefined, 0]);
  }
});

Deno.test("a signal ends run, even in a draw that hangs. It leaves a preview its picture, and no listener", async () => {
  const script = `
    import { pages, run } from "@oledkit/oled/screens";
    const kill = () => Deno.kill(Deno.pid, "SIGTERM");
    await run({ panel: "topwin-96x16" }, { draw: () => new Promise(kill) });
    await run({ panel: "topwin-96x16", preview: true }, pages([{ rows: [{ big: () => setTimeout(kill, 200) && 8 }] }]));
    console.log("ended");
    kill();
    await new Promise((resolve) => setTimeout(resolve, 20_000));`;
  const { code, stdout } = await deno(["run", "--allow-run", "-"], { cwd: ROOT, input: script });
  assertEquals([code, stdout.includes("█"), stdout.endsWith("ended\n")], [143, true, true]);
});

Deno.test("buttons that cannot be opened are a warning, and buttons that are named wrongly an error", async () => {
  const panel = getPanel("topwin-96x16");
  const emulator = new Emulator(panel);
  const warnings = [];
  const options = { panel, hal: emulator, buttons: { ok: "no-such-chip:4" }, warn: (text) => warnings.push(text) };
  await using _running = await start(options, pages([{ rows: ["Shed"] }]));
  assertEquals([shows({ emulator }, "Shed"), warnings.join().startsWith("Running without buttons")], ["lit", true]);
  await assertRejects(
    () => start({ panel: "topwin-96x16", buttons: { ok: 4 }, pull: "x" }, counter()),
    OledError,
    "pull",
  );
});

Deno.test("buttons get their meanings by their names, and else by their order", () => {
  const meanings = (names) => names.map((name) => actionsFor(names).get(name) ?? "-").join(" ");
  assertEquals([[...JOYSTICK, "a", "b"], ["k1", "k2", "k3"], ["up", "down"], ["ok", "x"], ["key"]].map(meanings), [
    "up down left right select back -",
    "next select back",
    "select next",
    "select next",
    "next",
  ]);
});
