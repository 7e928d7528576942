import fc from "fast-check";
import { EncoderDecoder } from "../../hal/encoder.ts";
import { assertEquals } from "../helpers/assert.ts";
import { SEEDED } from "../helpers/bench.ts";

Deno.test("an encoder gives each step once and the right way, however its contacts bounce", () => {
  const step = fc.tuple(
    fc.constantFrom("clockwise", "anticlockwise"),
    fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(step), fc.boolean(), fc.boolean(), (steps, restsHigh, halfSteps) => {
      const decoder = new EncoderDecoder(restsHigh, restsHigh, { halfSteps });
      const levels = { a: restsHigh, b: restsHigh };
      const seen = [];

      for (const [turn, bounces] of steps) {
        const lines = (turn === "clockwise" ? "abab" : "baba").slice(0, halfSteps ? 2 : 4);
        for (const [index, line] of [...lines].entries()) {
          for (let edge = 0; edge <= 2 * bounces[index]; edge++) {
            levels[line] = !levels[line];
            // The kernel tells a level twice when it was too slow for the edge between.
            seen.push(decoder.edge(line, levels[line]), decoder.edge(line, levels[line]));
          }
        }
      }
      assertEquals(seen.filter(Boolean), steps.map(([turn]) => turn));
    }),
    SEEDED,
  );
});
