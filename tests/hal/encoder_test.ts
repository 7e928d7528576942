import fc from "fast-check";
import { EncoderDecoder } from "../../hal/encoder.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { SEEDED } from "../helpers/bench.ts";

/** The levels of lines a and b, clockwise. */
const CYCLE = [[true, true], [false, true], [false, false], [true, false]];
const DIRECTIONS = { clockwise: 1, anticlockwise: -1 };

/** A knob at some phase of the cycle. `move` takes it to another, and gives the steps that were decoded on the way. */
function knobAt(phase, halfSteps) {
  const levelsAt = (at) => CYCLE[at & 3];
  const decoder = new EncoderDecoder(...levelsAt(phase), { halfSteps });

  function move(phases, bounces = []) {
    const seen = [];
    for (let index = 0; index < Math.abs(phases); index++) {
      const before = levelsAt(phase);
      phase += Math.sign(phases);
      const changed = levelsAt(phase)[0] === before[0] ? 1 : 0;
      let level = before[changed];

      for (let edge = 0; edge <= 2 * (bounces[index] ?? 0); edge++) {
        level = !level;
        // The kernel tells a level twice when it was too slow for the edge between.
        seen.push(decoder.edge("ab"[changed], level), decoder.edge("ab"[changed], level));
      }
    }
    return seen.filter(Boolean);
  }
  return { move };
}

Deno.test("each click is one step the right way, wherever an encoder rests or starts, and however it bounces", () => {
  const bounces = fc.array(fc.nat(3), { minLength: 4, maxLength: 4 });
  const clicks = fc.array(fc.tuple(fc.constantFrom(...Object.keys(DIRECTIONS)), bounces), { minLength: 1 });

  for (const [halfSteps, rest] of [[false, 0], [false, 2], [true, 0], [true, 2]]) {
    const phasesInClick = halfSteps ? 2 : 4;
    for (let offset = 1 - phasesInClick; offset < phasesInClick; offset++) {
      const property = fc.property(clicks, bounces, (clicks, firstBounces) => {
        const knob = knobAt(rest + offset, halfSteps);
        assert(knob.move(-offset, firstBounces).length <= 1);

        for (const [turn, bounces] of clicks) {
          assertEquals(knob.move(DIRECTIONS[turn] * phasesInClick, bounces), [turn]);
        }
      });
      fc.assert(property, SEEDED);
    }
  }
});

Deno.test("a knob that is nudged and falls back gives no step", () => {
  for (const halfSteps of [false, true]) {
    for (const rest of [0, 2]) {
      const knob = knobAt(rest, halfSteps);
      assertEquals([1, -1, -1, 1].flatMap((phases) => knob.move(phases, [2])), []);
    }
  }
});
