/** How a menu's numbers and choices change, and how they read. */
import type { Figure } from "../layout/rows/line.ts";
import { textOf } from "../pages/values.ts";
import type { MenuItem } from "./item.ts";

type Scale = Pick<MenuItem<unknown>, "of" | "range" | "step" | "unit">;

/** A step with more decimals is a fraction such as 1/3, which no number of them makes exact. */
const MOST_DECIMALS = 12;

function decimalsOf(...numbers: number[]): number {
  let count = 0;
  while (count < MOST_DECIMALS && numbers.some((each) => Number(each.toFixed(count)) !== Number(textOf(each)))) count++;
  return count;
}

export function countOf({ of, range, step = 1 }: Scale): number {
  const count = of ? of.length : (range![1] - range![0]) / step;
  // A range with no end is paced like a long one.
  return Number.isFinite(count) ? count : 2 ** 16;
}

/** The value some steps on or back. A number stops at its ends unless it `wraps`, and a choice always goes round. */
export function stepped({ of, range, step = 1 }: Scale, value: unknown, steps: number, wraps: boolean): unknown {
  if (of) {
    const at = of.indexOf(value as string);
    return of.at((at < 0 && steps < 0 ? -1 : at + steps) % of.length);
  }

  const [least, most] = range!;
  if (!Number.isFinite(value) || (wraps && value as number >= most)) return least;

  // Counted from the least, so that a value between two steps comes back onto them.
  const origin = Number.isFinite(least) ? least : 0;
  const position = Number((((value as number) - origin) / step).toFixed(6));
  const next = origin + step * (steps + (steps > 0 ? Math.floor(position) : Math.ceil(position)));
  // Adding zero turns -0 into 0.
  return Math.min(most, Math.max(least, Number(next.toFixed(decimalsOf(step, origin))) + 0));
}

/** A number has the decimals of its step, unless it has more of its own. */
export function figureOf({ range, step = 1, unit = "" }: Scale, value: unknown): Figure {
  const decimals = range ? decimalsOf(step) : MOST_DECIMALS;
  function withUnit(each: unknown): string {
    const isPadded = Number.isFinite(each) && decimals < MOST_DECIMALS && decimalsOf(each as number) <= decimals;
    return `${isPadded ? (each as number).toFixed(decimals) : textOf(each) ?? "?"}${unit}`;
  }
  return { text: withUnit(value), room: (range ?? []).map(withUnit) };
}
