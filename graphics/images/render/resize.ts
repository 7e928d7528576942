import { checkChoice } from "../../../support/checks.ts";
import type { Size } from "../../pixels.ts";
import type { Gray } from "../gray.ts";

/**
 * How a picture meets a box of another size: whole inside it, filling it, stretched to it, or unscaled. It is centred.
 * "crisp" is "contain", except that a picture of two tones, such as pixel art, is enlarged only by a whole number.
 */
export type Fit = "contain" | "cover" | "stretch" | "none" | "crisp";

const FITS: readonly Fit[] = ["contain", "cover", "stretch", "none", "crisp"];

/** Callers have made "crisp" into "contain" for a picture with more than two tones. */
export function scaledSize(source: Size, box: Size, fit: Fit): Size {
  checkChoice("fit", fit, FITS, RangeError);
  if (fit === "stretch") return box;

  const ratios = [box.width / source.width, box.height / source.height];
  const contain = Math.min(...ratios);
  const scale = { none: 1, contain, cover: Math.max(...ratios), crisp: Math.floor(contain) || contain }[fit];

  return {
    width: Math.max(1, Math.round(source.width * scale)),
    height: Math.max(1, Math.round(source.height * scale)),
  };
}

/** For each visible place along one side: its first source pixel, and the share of that and each following one. */
function taps(source: number, scaled: number, room: number): { first: number; weights: number[] }[] {
  const skipped = Math.max(0, Math.floor((scaled - room) / 2));
  const step = source / scaled;

  return Array.from({ length: Math.min(scaled, room) }, (_, index) => {
    const from = (skipped + index) * step;
    const to = from + step;

    // Enlarging repeats pixels, which keeps icons sharp.
    if (step <= 1) return { first: Math.floor((from + to) / 2), weights: [1] };

    const first = Math.floor(from);
    const length = Math.min(source, Math.ceil(to)) - first;
    const overlap = (at: number) => Math.min(to, at + 1) - Math.max(from, at);
    return { first, weights: Array.from({ length }, (_, offset) => overlap(first + offset) / step) };
  });
}

/** The part of the scaled picture that shows in the box. Shrinking averages. */
export function resize(source: Gray, box: Size, fit: Fit): Gray {
  const scaled = scaledSize(source, box, fit);
  const across = taps(source.width, scaled.width, box.width);
  const down = taps(source.height, scaled.height, box.height);
  const levels = new Uint8Array(across.length * down.length);

  for (const [y, rows] of down.entries()) {
    for (const [x, columns] of across.entries()) {
      let sum = 0;
      for (let row = 0; row < rows.weights.length; row++) {
        const start = (rows.first + row) * source.width + columns.first;
        for (let column = 0; column < columns.weights.length; column++) {
          sum += source.levels[start + column] * rows.weights[row] * columns.weights[column];
        }
      }
      levels[y * across.length + x] = Math.round(sum);
    }
  }
  return { width: across.length, height: down.length, levels };
}
