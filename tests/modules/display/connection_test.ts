import { VirtualClock } from "../../../mock/mod.ts";
import { RecordingHal } from "../../../mock/recording_hal.ts";
import { Bitmap, connect, Display, OledError } from "../../../mod.ts";
import { Ch341Double } from "../../doubles/ch341.ts";
import { hostWith } from "../../doubles/host.ts";
import { assertEquals, assertMatch, assertRejects } from "../../helpers/assert.ts";
import { afterLog, assertShows, boardFor, scribble } from "../../helpers/bench.ts";

const PANEL = "topwin-96x16";

async function onBridge(options = {}) {
  const double = new Ch341Double();
  const usb = hostWith(double);
  const clock = new VirtualClock();
  const lines = [];
  const back = Promise.withResolvers();
  const warn = (line) => lines.push(line) === 2 && back.resolve();
  const display = await connect({ panel: PANEL, bus: "ch341:i2c", usb, clock, warn, reconnect: true, ...options });
  return { double, usb, clock, lines, back: back.promise, display };
}

Deno.test("reconnect outlasts an unplugged bridge, with one line each way, and keeps what was asked meanwhile", async () => {
  for (const attach of [false, true]) {
    const { double, usb, clock, lines, back, display } = await onBridge({ attach });
    double.unplugged = true;
    for (const x of [0, 1, 2]) {
      display.canvas.setPixel(x, 0);
      await display.flush();
    }
    await display.setContrast(9);

    while (clock.pending === 0) await clock.advance(0);
    await clock.advance(3000);
    Object.assign(double, { unplugged: false, lines: [] });
    await clock.advance(1000);
    await back;
    await display.close();

    const emulator = await afterLog(PANEL, double.log);
    assertShows(emulator, "###");
    assertMatch(lines.join("\n"), /^Lost the panel.*unplugged.*\nThe panel is back$/);
    assertEquals([emulator.state.contrast, usb.claimed], [9, 0]);
  }
});

Deno.test("with reconnect, closing does not wait for a lost panel, and one that is missing at first is an error", async () => {
  const { double, usb, clock, display } = await onBridge();
  double.unplugged = true;
  await display.refresh();
  await display.close();
  assertEquals([usb.claimed, clock.pending], [0, 0]);
  await assertRejects(() => connect({ panel: PANEL, bus: "ch341:i2c", usb, reconnect: true }), OledError, "plugged in");
});

Deno.test("with reconnect, a panel that was replugged between two frames is set up again within five seconds", async () => {
  const { double, clock, display } = await onBridge();
  double.lines = [];
  await clock.advance(5000);
  await display.flush();
  assertEquals(double.lines, []);

  display.canvas.setPixel(0, 0);
  await display.flush();
  await display.close();
  assertShows(await afterLog(PANEL, double.log), "#");
});

/** A display that reconnects, on a bus that can fail while its panel keeps its supply. */
async function onFaultyBus(options = {}, boardOptions = { switched: [], resetWired: false }) {
  const { hal, emulator, panel } = boardFor("ssd1306-128x64", boardOptions);
  await (await Display.open(hal, panel)).close();

  const clock = new VirtualClock();
  const changes = [];
  hal.reconnection = { reopen: () => Promise.resolve(hal), onChange: (connected) => changes.push(connected) };
  const display = await Display.open(hal, panel, { clock, warn() {}, retries: 0, ...options });
  scribble(display.canvas);
  await display.flush();

  const fault = (times = Infinity) => hal.fail((call) => "bytes" in call, { times });
  return { hal, emulator, clock, changes, display, fault };
}

Deno.test("a fault at bedtime is outlasted: the panel is back only once it answers, and then goes dark", async () => {
  for (const attach of [false, true]) {
    for (const bedtime of ["sleep", "powerOff"]) {
      const { hal, emulator, clock, changes, display, fault } = await onFaultyBus({ attach });
      fault();
      await display[bedtime]();
      await clock.advance(5000);
      assertEquals([changes, emulator.state.lit], [[false], true]);

      hal.mend();
      await clock.advance(1000);
      assertEquals([changes, emulator.state.lit], [[false, true], false]);
      await display.wake();
      assertShows(emulator, display.canvas);
    }
  }
});

Deno.test("a lost panel has its supplies cut, so that it is not plugged into live ones", async () => {
  const { emulator, clock, display, fault } = await onFaultyBus({}, {});
  fault();
  await display.refresh();
  await clock.advance(0);
  assertEquals([emulator.state.vcc, emulator.state.vdd], [false, false]);
});

Deno.test("a short fault in an area leaves the rest of the panel lit", async () => {
  const { emulator, clock, changes, display, fault } = await onFaultyBus({ area: { x: 0, y: 0, width: 9, height: 8 } });
  fault(1);
  scribble(display.canvas, 2);
  await display.flush();
  await clock.advance(1000);

  const expected = new Bitmap(128, 64);
  expected.blit(display.canvas);
  assertEquals(changes, [false, true]);
  assertShows(emulator, expected);
});

Deno.test("what is flushed while a returning panel powers up is not lost", async () => {
  const { emulator, clock, display, fault } = await onFaultyBus();
  fault(1);
  await display.refresh();

  const delay = emulator.delay.bind(emulator);
  emulator.delay = async (ms) => {
    await delay(ms);
    display.canvas.scroll(1, 0);
    await display.flush();
  };
  await clock.advance(1000);
  assertShows(emulator, display.canvas);
});

Deno.test("a display that finds that another program has written resends everything, and hands nothing back", async () => {
  const { hal, emulator, panel } = boardFor("ssd1306-128x32");
  let next = "undisturbed";
  const panelTurns = { take: () => Promise.resolve(next), release() {}, announce() {}, isAnnounced: () => false };
  const ours = await Display.open(Object.assign(new RecordingHal(hal), { panelTurns }), panel);
  scribble(ours.canvas);
  await ours.flush();

  const theirs = await Display.open(hal, panel, { rotation: 180, invert: true });
  await theirs.close();
  next = "disturbed";
  await ours.flush();
  assertShows(emulator, ours.canvas);

  hal.calls.length = 0;
  await ours.close();
  assertEquals(hal.calls, []);
});
