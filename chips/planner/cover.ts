/** Covers the bytes that changed with areas that are cheap to send. */
import type { Cost } from "../../hal/hal.ts";
import { type Area, sizeOf } from "./script.ts";

/** For each column of RAM, a bit for each page whose byte must be written. */
export type Changes = number[];

/** Command bytes to move along a page, and to set one of a window's two ranges. */
const NEW_COLUMN = 2;
const NEW_RANGE = 3;

const lowestBit = (bits: number) => 31 - Math.clz32(bits & -bits);
const highestBit = (bits: number) => 31 - Math.clz32(bits);

function areaOf(left: number, right: number, pages: number): Area {
  return { left, right, top: lowestBit(pages), bottom: highestBit(pages) };
}

/** The changes within some pages as areas from left to right, joined wherever bridging a gap is the cheaper way. */
function sweep(changes: Changes, band: number, cost: Cost, readdress: (from: Area, to: Area) => number): Area[] {
  const areas: Area[] = [];

  for (let left = 0; left < changes.length; left++) {
    let pages = changes[left] & band;
    if (pages === 0) continue;

    let right = left;
    while (right + 1 < changes.length && (changes[right + 1] & band) !== 0) {
      right++;
      pages |= changes[right] & band;
    }

    const next = areaOf(left, right, pages);
    const last = areas.at(-1);
    const joined = last && areaOf(last.left, right, pages | 1 << last.top | 1 << last.bottom);

    if (joined && cost(sizeOf(joined)) <= cost(sizeOf(last)) + readdress(last, next) + cost(sizeOf(next))) {
      areas[areas.length - 1] = joined;
    } else {
      areas.push(next);
    }
    left = right;
  }
  return areas;
}

function changedPages(changes: Changes): number {
  let pages = 0;
  for (let column = 0; column < changes.length; column++) pages |= changes[column];
  return pages;
}

/** Runs of one page each. */
export function pageRuns(changes: Changes, cost: Cost): Area[] {
  const readdress = cost(NEW_COLUMN);
  const runs: Area[] = [];

  for (let pages = changedPages(changes); pages !== 0; pages &= pages - 1) {
    runs.push(...sweep(changes, pages & -pages, cost, () => readdress));
  }
  return runs;
}

/** Windows, from the cheapest way to split the pages into bands. */
export function windows(changes: Changes, cost: Cost): Area[] {
  const oneRange = cost(NEW_RANGE);
  const bothRanges = cost(2 * NEW_RANGE);
  const readdress = (from: Area | undefined, to: Area) =>
    from?.top === to.top && from.bottom === to.bottom ? oneRange : bothRanges;
  const changed = changedPages(changes);

  // best[page] covers all the pages above it.
  const best = [{ price: 0, areas: [] as Area[] }];
  for (let bottom = 0; changed >> bottom !== 0; bottom++) {
    best.push(changed >> bottom & 1 ? { price: Infinity, areas: [] } : best[bottom]);
    for (let top = bottom; top >= 0 && changed >> bottom & 1; top--) {
      if (!(changed >> top & 1)) continue;

      const band = sweep(changes, (2 << bottom) - (1 << top), cost, readdress);
      const price = band.reduce(
        (sum, area, i) => sum + readdress(band[i - 1], area) + cost(sizeOf(area)),
        best[top].price,
      );
      if (price < best[bottom + 1].price) best[bottom + 1] = { price, areas: best[top].areas.concat(band) };
    }
  }
  return best.at(-1)!.areas;
}

export function contains(outer: Area, inner: Area): boolean {
  return outer.left <= inner.left && outer.right >= inner.right && outer.top <= inner.top &&
    outer.bottom >= inner.bottom;
}
