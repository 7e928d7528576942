/** Covers the bytes that changed with rectangles that are cheap to send. */
import type { Cost } from "../../hal/hal.ts";
import type { Rect } from "./sequence.ts";

/** The bytes of RAM that must be written. */
export interface Changes {
  /** For each column, a bit for each page. */
  readonly columns: Uint16Array;
  /** A bit for each page that has any. */
  readonly pages: number;
  /** The first and last column that have any. */
  readonly first: number;
  readonly last: number;
  readonly count: number;
}

/** Command bytes to move along a page, to move down a column, and to set one of a window's two ranges. */
const NEW_COLUMN = 2;
const NEW_PAGE = 1;
const NEW_RANGE = 3;

const lowestBit = (bits: number) => 31 - Math.clz32(bits & -bits);
const highestBit = (bits: number) => 31 - Math.clz32(bits);
/** These bits, and all between them. */
const spanOf = (bits: number) => (2 << highestBit(bits)) - (bits & -bits);
const heightOf = (span: number) => highestBit(span) - lowestBit(span) + 1;

/** What it costs to send bytes, and to go on to a rectangle with the same pages or with others. */
interface Prices {
  readonly cost: Cost;
  readonly samePages: number;
  readonly otherPages: number;
}

/**
 * The price of the changes in a band of pages, as rectangles from left to right that are joined wherever bridging a gap is
 * the cheaper way. Most bands are only priced, so rectangles are made only if there is a list to put them in.
 */
function sweep(changes: Changes, band: number, prices: Prices, rects?: Rect[]): number {
  const { columns, last } = changes;
  const { cost, samePages, otherPages } = prices;
  let total = 0;
  let pagesBefore = 0;
  // The area that is growing. It has no pages until the first change.
  let left = 0;
  let pages = 0;
  let price = 0;

  for (let start = changes.first; start <= last; start++) {
    let changed = columns[start] & band;
    if (changed === 0) continue;

    let right = start;
    while (right < last && (columns[right + 1] & band) !== 0) {
      right++;
      changed |= columns[right] & band;
    }

    const own = spanOf(changed);
    const both = spanOf(own | pages);
    const alone = cost((right - start + 1) * heightOf(own));
    const joined = pages === 0 ? Infinity : cost((right - left + 1) * heightOf(both));

    if (joined <= price + (own === pages ? samePages : otherPages) + alone) {
      rects?.pop();
      pages = both;
      price = joined;
    } else {
      if (pages !== 0) total += (pages === pagesBefore ? samePages : otherPages) + price;
      pagesBefore = pages;
      left = start;
      pages = own;
      price = alone;
    }

    rects?.push({ left, right, top: lowestBit(pages), bottom: highestBit(pages) });
    start = right;
  }
  return total + (pages === pagesBefore ? samePages : otherPages) + price;
}

/** Runs of one page each. */
export function pageRuns(changes: Changes, cost: Cost): Rect[] {
  const prices = { cost, samePages: cost(NEW_COLUMN), otherPages: cost(NEW_COLUMN) };
  const runs: Rect[] = [];
  for (let pages = changes.pages; pages !== 0; pages &= pages - 1) sweep(changes, pages & -pages, prices, runs);
  return runs;
}

/** The same runs, with the two that meet round a page's end as one. Its `right` is then past the last column. */
export function joinedRoundTheEnd(runs: readonly Rect[], columns: number): Rect[] {
  const joined: Rect[] = [];
  let firstOfPage = 0;

  for (const run of runs) {
    if (joined[firstOfPage]?.top !== run.top) firstOfPage = joined.length;

    const first = joined[firstOfPage];
    if (first?.left !== 0 || run.right !== columns - 1) joined.push(run);
    else joined[firstOfPage] = { ...run, right: columns + first.right };
  }
  return joined;
}

/** Runs of one column each. */
export function columnRuns({ columns, first, last }: Changes, cost: Cost): Rect[] {
  const runs: Rect[] = [];

  for (let column = first; column <= last; column++) {
    let run: { left: number; right: number; top: number; bottom: number } | undefined;

    for (let pages = columns[column]; pages !== 0; pages &= pages - 1) {
      const page = lowestBit(pages);
      if (run && cost(page - run.top + 1) <= cost(run.bottom - run.top + 1) + cost(NEW_PAGE) + cost(1)) {
        run.bottom = page;
      } else {
        run = { left: column, right: column, top: page, bottom: page };
        runs.push(run);
      }
    }
  }
  return runs;
}

/** Windows, from the cheapest way to split the pages into bands. */
export function windows(changes: Changes, cost: Cost): Rect[] {
  const prices = { cost, samePages: cost(NEW_RANGE), otherPages: cost(2 * NEW_RANGE) };
  const isChanged = (page: number) => (changes.pages >> page & 1) === 1;

  // best[page] covers all the pages above it, and `band` is the lowest one that it takes.
  const best = [{ price: 0, band: 0 }];
  for (let bottom = 0; changes.pages >> bottom !== 0; bottom++) {
    let cheapest = isChanged(bottom) ? { price: Infinity, band: 0 } : best[bottom];

    for (let top = bottom; top >= 0 && isChanged(bottom); top--) {
      if (!isChanged(top)) continue;

      const band = (2 << bottom) - (1 << top);
      const price = best[top].price + sweep(changes, band, prices);
      if (price < cheapest.price) cheapest = { price, band };
    }
    best.push(cheapest);
  }

  const bands: number[] = [];
  for (let { band } = best.at(-1)!; band !== 0; band = best[lowestBit(band)].band) bands.push(band);

  const rects: Rect[] = [];
  for (const band of bands.reverse()) sweep(changes, band, prices, rects);
  return rects;
}

export function contains(outer: Rect, inner: Rect): boolean {
  return outer.left <= inner.left && outer.right >= inner.right && outer.top <= inner.top &&
    outer.bottom >= inner.bottom;
}
