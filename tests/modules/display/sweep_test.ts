import fc from "fast-check";
import { assertPicture } from "../../../mock/mod.ts";
import { Display, OledError } from "../../../mod.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { boardFor, ONE_FOR_EACH_CHIP, scribble, SEEDED, turned } from "../../helpers/bench.ts";

/** The rules that protect the glass. A cut write may break others, such as leaving a command a bad argument. */
function assertSafe({ violations }) {
  const harmful = violations.filter(({ kind, message }) => kind === "missing-delay" || /VDD|VCC was off/.test(message));
  assertEquals(harmful, []);
}

/** A whole life, after each step of which the glass must be right. A step that fails is run again, as a user would. */
async function live(id, retries, cut?) {
  const { hal, emulator, panel } = boardFor(id, { resetWired: false });
  const isOff = () => !emulator.state.vcc && !emulator.state.vdd;
  const insist = (step, afterFailure?) =>
    step().catch((error) => {
      assert(error instanceof OledError && retries === 0, error.stack);
      afterFailure?.();
      return step();
    });

  if (cut) hal.fail(cut.call, { afterBytes: cut.afterBytes });

  const display = await insist(() => Display.open(hal, panel, { retries, contrast: 77 }), () => assert(isOff()));
  const assertRight = () => {
    assertPicture(emulator, display.canvas);
    assertEquals([emulator.state.lit, emulator.state.contrast], [true, 77]);
  };

  display.canvas.rect(3, 3, 20, 20, { radius: 5 });
  await insist(() => display.flush());
  assertRight();
  await insist(() => display.sleep());
  assert(!emulator.state.lit && !emulator.state.vcc);
  await insist(() => display.wake());
  assertRight();
  await insist(() => display.powerOff());
  assert(isOff());
  assertSafe(emulator);
  return hal.calls;
}

for (const id of ONE_FOR_EACH_CHIP) {
  Deno.test(`${id} ends right or safely off, whichever call is cut at whichever byte`, async () => {
    for (const [call, { bytes = [] }] of (await live(id, 0)).entries()) {
      for (let afterBytes = 0; afterBytes <= bytes.length; afterBytes++) {
        for (const retries of [0, 1]) await live(id, retries, { call, afterBytes });
      }
    }
  });
}

const ACTION = fc.oneof(
  fc.tuple(fc.constantFrom("flush", "move", "setContrast", "setInverted"), fc.integer({ min: 1, max: 255 })),
  fc.tuple(
    fc.constantFrom(
      "sleep",
      "wake",
      "wake",
      "powerOff",
      "refresh",
      "brownOut",
      "startScroll",
      "stopScroll",
      "scrollColumn",
    ),
  ),
  fc.tuple(fc.constant("noise"), fc.uint8Array({ minLength: 1, maxLength: 6 })),
  fc.tuple(
    fc.constant("cut"),
    fc.record({ later: fc.nat(6), afterBytes: fc.nat(30), times: fc.integer({ min: 1, max: 4 }) }),
  ),
);

Deno.test("any mix of calls, cut writes, noise and brown-outs ends as a simple model says", () => {
  const setting = fc.record({ id: fc.constantFrom(...ONE_FOR_EACH_CHIP), rotation: fc.constantFrom(0, 180) });
  const property = fc.asyncProperty(
    setting,
    fc.array(ACTION, { minLength: 10, maxLength: 40 }),
    async ({ id, rotation }, actions) => {
      const { hal, emulator, panel } = boardFor(id);
      const display = await Display.open(hal, panel, { rotation, contrast: 50, retries: 1 });
      const { canvas } = display;
      const model = { power: "on", contrast: 50, inverted: false, disturbed: false };
      const calls = {
        flush: (seed) => {
          scribble(canvas, seed);
          return display.flush();
        },
        move: (rows) => {
          canvas.scroll(0, rows % 9 - 4);
          return display.flush();
        },
        setContrast: (level) => display.setContrast(model.contrast = level),
        setInverted: (seed) => display.setInverted(model.inverted = seed % 2 === 0),
        sleep: () => {
          model.power = model.power === "off" ? "off" : "asleep";
          return display.sleep();
        },
        wake: () => {
          model.power = "on";
          return display.wake();
        },
        powerOff: () => {
          model.power = "off";
          return display.powerOff();
        },
        refresh: () => display.refresh().then(() => model.disturbed = false),
        startScroll: () => display.startScroll({ direction: "left" }).then(() => display.stopScroll()),
        stopScroll: () => display.stopScroll(),
        scrollColumn: () => display.scrollColumn("left"),
        brownOut: () => Promise.resolve(model.disturbed = true).then(() => emulator.brownOut()),
        // Noise that lights a panel whose VCC is off would be the noise's violation, not the driver's.
        noise: (
          bytes,
        ) => {
          model.disturbed = true;
          return emulator.state.vcc ? emulator.writeCommand(bytes) : Promise.resolve();
        },
        cut: ({ later, ...how }) => Promise.resolve(hal.fail(hal.calls.length + later, how)),
      };

      function assertAsModelled() {
        assertEquals([emulator.state.lit, emulator.state.vcc], [model.power === "on", model.power === "on"]);
        if (model.power !== "on") return;

        const expected = turned(canvas, rotation).clone();
        if (model.inverted) expected.rect(0, 0, canvas.width, canvas.height, { fill: true, ink: "invert" });
        if (!emulator.state.scrolling) assertPicture(emulator, expected);
        assertEquals(emulator.state.contrast, model.contrast);
      }

      for (const [name, argument] of actions) {
        const succeeded = await calls[name](argument).then(
          () => true,
          (error) => assert(error instanceof OledError, error.stack),
        );
        assert(emulator.state.vdd || !emulator.state.vcc);
        if (succeeded && name !== "cut" && !model.disturbed) assertAsModelled();
      }

      hal.mend();
      for (const name of ["stopScroll", "wake", "refresh"]) await calls[name]();
      assertAsModelled();
      assert(!emulator.state.scrolling);
    },
  );
  return fc.assert(property, { ...SEEDED, numRuns: 300 });
});
