/** A service, the faults that it meets and the programs that visit its panel, judged by the glass. */
import fc from "fast-check";
import { assertPicture, RecordingHal, VirtualClock } from "../../../mock/mod.ts";
import { Bitmap, Display } from "../../../mod.ts";
import { TurnsDouble } from "../../doubles/turns.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { boardFor, scribble, SEEDED } from "../../helpers/bench.ts";

const AREA = { x: 8, y: 8, width: 48, height: 16 };
const CORNER = { x: 0, y: 0, width: 8, height: 8 };
const CARE = { dimAfterMs: 2500, sleepAfterMs: 4500, shiftEveryMs: 1700, refreshEveryMs: 3300 };
const STEPS = [-1, 0, 1];

function laid(background, picture, { x, y }) {
  const result = background.clone();
  result.blit(picture, x, y);
  return result;
}

function everyShiftOf(picture) {
  return STEPS.flatMap((dx) =>
    STEPS.map((dy) => {
      const shifted = picture.clone();
      shifted.scroll(dx, dy);
      return shifted;
    })
  );
}

/** A lit panel with no reset wire and no switches, as most are, and a way for programs to open it. */
function sharedPanel(id) {
  const { emulator, panel } = boardFor(id, { switched: [], resetWired: false });
  const clock = new VirtualClock();
  const turns = new TurnsDouble(clock);

  function adapter(wire, exclusive) {
    const panelTurns = turns.join({ exclusive });
    return Object.assign(new RecordingHal(wire), { panelTurns, close: () => panelTurns.leave() });
  }

  const open = (options, hal = adapter(emulator, options.exclusive)) =>
    Display.open(hal, panel, { clock, warn() {}, ...options });
  return { emulator, panel, clock, adapter, open };
}

/** What the glass should show, in a few variables. */
async function live({ id, care, ...options }, actions) {
  const { emulator, panel, clock, adapter, open } = sharedPanel(id);
  const { area } = options;
  const model = { lit: true, contrast: 80, rest: undefined, activeAt: 0, isOut: false, isDisplaced: false };

  async function visit(visitor, act) {
    await using display = await open(visitor);
    await act(display);
  }

  async function draw(display, seed) {
    scribble(display.canvas, seed);
    await display.flush();
  }

  await visit({ contrast: 80 }, (display) => draw(display, 999));
  model.rest = emulator.picture();

  const wire = new RecordingHal(emulator);
  const reconnection = { reopen: () => Promise.resolve(adapter(wire)) };
  const hal = Object.assign(adapter(wire), { reconnection });
  const service = await open({ ...options, ...care && CARE, contrast: 80, retries: 1 }, hal);
  await draw(service, 1000);
  model.power = area ? undefined : "on";

  function assertAsModelled() {
    const idleMs = care ? clock.now() - model.activeAt : 0;
    const wanted = model.power === undefined ? model.lit : model.power === "on";
    const lit = wanted && idleMs < CARE.sleepAfterMs;
    assertEquals(emulator.state.lit, lit);
    if (!lit) return;

    assertEquals(emulator.state.contrast, idleMs < CARE.dimAfterMs ? model.contrast : Math.ceil(model.contrast / 8));
    assertEquals(emulator.state.scrolling, model.scrolls ?? false);
    if (model.scrolls) return;

    const own = care ? everyShiftOf(service.canvas) : [service.canvas];
    const choices = own.map((picture) => area ? laid(model.rest, picture, area) : picture);
    assertPicture(emulator, choices.find((picture) => picture.equals(emulator.picture())) ?? choices[0]);
  }

  /** An area that has dozed has taken charge of the power. */
  function noteDozing() {
    if (care && clock.now() - model.activeAt >= CARE.sleepAfterMs) model.power ??= "on";
  }

  function flush(change) {
    const before = service.canvas.clone();
    change(service.canvas);
    if ((model.power ?? "on") === "on" && !before.equals(service.canvas)) model.activeAt = clock.now();
    return service.flush();
  }

  const calls = {
    flush: (seed) => flush((canvas) => scribble(canvas, seed)),
    log: () => flush((canvas) => canvas.scroll(0, -5)),
    setContrast: (level) => service.setContrast(model.contrast = level),
    refresh: () => service.refresh(),
    sleep() {
      model.power = model.power === "off" ? "off" : "asleep";
      return service.sleep();
    },
    wake() {
      Object.assign(model, { power: "on", activeAt: clock.now() });
      return service.wake();
    },
    powerOff() {
      // An area's next power-up clears the rest.
      if (area) return calls.sleep();

      model.power = "off";
      return service.powerOff();
    },
    scroll(seed) {
      model.scrolls = !area && panel.chip.effects.scroll !== undefined && seed % 2 === 0;
      const direction = seed % 4 === 0 && !options.plain ? "up-left" : "left";
      return model.scrolls ? service.startScroll({ direction, frames: 2 }) : service.stopScroll();
    },
  };

  /** A visitor's corner lands on its own pixels, and moves none of the others. */
  async function inCorner(display, seed) {
    if (!model.isDisplaced && !model.isOut) assertAsModelled();
    const { lit, scrolling } = emulator.state;
    const before = emulator.picture();
    await draw(display, seed);

    assertEquals(emulator.state.lit, lit);
    if (lit) assertPicture(emulator, laid(emulator.picture(), display.canvas, CORNER));
    if (lit && !scrolling && !model.isOut) assertPicture(emulator, laid(before, display.canvas, CORNER));
    model.rest.blit(display.canvas);
    model.isDisplaced = true;
  }

  async function onWhole(display, seed) {
    await draw(display, seed);
    assertPicture(emulator, display.canvas);
    Object.assign(model, { lit: true, rest: display.canvas, isDisplaced: true });
  }

  const events = {
    tick: (amount) => clock.advance(8 * amount),
    corner: (seed) => visit({ area: CORNER }, (display) => inCorner(display, seed)),
    whole: (seed) => visit({ attach: seed % 2 === 0 }, (display) => onWhole(display, seed)),
    async notice(seed) {
      await visit({ attach: true, exclusive: true }, (display) => onWhole(display, seed));
      model.isDisplaced = model.isOut;
    },
    async off() {
      await visit({ attach: true }, (display) => display.powerOff());
      Object.assign(model, { lit: false, isDisplaced: true });
    },
    fault(seed) {
      const failsFor = [1, 2, 3, Infinity][seed % 4];
      wire.fail((call) => "bytes" in call, { afterBytes: seed % 7, times: failsFor });
      model.isOut = true;
    },
    async mend() {
      wire.mend();
      await clock.advance(1000);
      // With no call of its own, the service has put right whatever it had failed to.
      if (!model.isDisplaced) assertAsModelled();
      Object.assign(model, { isOut: false });
    },
  };

  for (const [name, argument] of [...actions, ["mend"], ["flush", 1001], ["wake"]]) {
    noteDozing();
    await (calls[name] ?? events[name])(argument);
    await clock.advance(0);
    await emulator.delay(50);
    noteDozing();
    if (name in calls && !model.isOut) model.isDisplaced = false;
    if (!model.isOut && !model.isDisplaced) assertAsModelled();
  }

  await service.close();
  assertAsModelled();
  assert(clock.pending === 0);
}

const CALLS = ["flush", "log", "log", "setContrast", "refresh", "sleep", "wake", "wake", "powerOff", "scroll"];
const EVENTS = ["tick", "tick", "corner", "corner", "whole", "notice", "off", "fault", "mend", "mend"];

Deno.test("any mix of care timers, attach, areas, scrolls, reconnects and other programs shows what it should", () => {
  const setting = fc.record({
    id: fc.constantFrom("ssd1306-128x64", "ssd1306-128x32", "sh1106-128x64", "sh1107-128x128", "ssd1309-128x64"),
    care: fc.boolean(),
    plain: fc.constantFrom(false, false, true),
    attach: fc.boolean(),
    area: fc.constantFrom(undefined, undefined, AREA),
  }).map((options) => ({ ...options, attach: options.attach || options.area !== undefined }));
  const action = fc.tuple(fc.constantFrom(...CALLS, ...EVENTS), fc.integer({ min: 8, max: 255 }));

  const property = fc.asyncProperty(setting, fc.array(action, { minLength: 1, maxLength: 30, size: "max" }), live);
  return fc.assert(property, { ...SEEDED, numRuns: 100 });
});

Deno.test("a log follows its picture with the start line only while it has the panel to itself", async () => {
  const { emulator, clock, adapter, open } = sharedPanel("ssd1306-128x64");
  const hal = adapter(emulator);
  const log = await open({}, hal);
  scribble(log.canvas);
  await log.flush();

  async function bytesForLine() {
    log.canvas.scroll(0, -8);
    log.canvas.blit(scribble(new Bitmap(128, 8), clock.now() + hal.calls.length), 0, 56);
    const from = hal.calls.length;
    await log.flush();
    return hal.calls.slice(from).reduce((sum, { bytes }) => sum + bytes.length, 0);
  }

  const alone = await bytesForLine();
  const other = await open({ area: CORNER });
  await bytesForLine();
  const beside = await bytesForLine();
  await other.close();
  await bytesForLine();
  assertEquals([alone < 160, beside > 1000, await bytesForLine() < 160], [true, true, true]);
});
