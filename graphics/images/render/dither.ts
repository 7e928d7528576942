import { checkChoice } from "../../../support/checks.ts";
import { Pixels } from "../../pixels.ts";
import type { Gray } from "../gray.ts";

/** How greys become lit and dark pixels. "ordered" keeps still parts of an animation still. */
export type Dither = "threshold" | "floyd-steinberg" | "atkinson" | "ordered";

/** Where a pixel's error goes. */
const SPREADS: Record<Dither, readonly { dx: number; dy: number; share: number }[]> = {
  "threshold": [],
  "floyd-steinberg": [
    { dx: 1, dy: 0, share: 7 / 16 },
    { dx: -1, dy: 1, share: 3 / 16 },
    { dx: 0, dy: 1, share: 5 / 16 },
    { dx: 1, dy: 1, share: 1 / 16 },
  ],
  "atkinson": [
    { dx: 1, dy: 0, share: 1 / 8 },
    { dx: 2, dy: 0, share: 1 / 8 },
    { dx: -1, dy: 1, share: 1 / 8 },
    { dx: 0, dy: 1, share: 1 / 8 },
    { dx: 1, dy: 1, share: 1 / 8 },
    { dx: 0, dy: 2, share: 1 / 8 },
  ],
  "ordered": [],
};

const DITHERS = Object.keys(SPREADS) as readonly Dither[];

/** The 8x8 Bayer matrix, as a level strictly between dark and lit. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1;
  return (rank + 0.5) * 255 / 64;
}

export function dither({ width, height, levels }: Gray, method: Dither, threshold = 128): Pixels {
  const spread = SPREADS[checkChoice("dither", method, DITHERS, RangeError)];
  if (!(threshold >= 1 && threshold <= 255)) throw new RangeError(`threshold is ${threshold}: it must be 1 to 255`);

  const values = Float32Array.from(levels);
  const result = new Pixels(width, height);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * width + x;
      const lit = values[at] >= (method === "ordered" ? bayer(x, y) : threshold);
      result.setPixel(x, y, lit);

      const error = values[at] - (lit ? 255 : 0);
      for (const { dx, dy, share } of spread) {
        if (x + dx >= 0 && x + dx < width && y + dy < height) values[at + dy * width + dx] += error * share;
      }
    }
  }
  return result;
}
