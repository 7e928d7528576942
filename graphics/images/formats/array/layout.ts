/** How the values of an array make pixels, and whether the result looks like a picture. */
import type { Size } from "../../../pixels.ts";
import type { ByteOrder, Gray } from "../../gray.ts";

/** One way to read an array. */
export interface Layout extends Size {
  readonly order: ByteOrder;
  /** In one value. An old XBM has 16. */
  readonly bits: number;
  /** Whether the file says that its pixels are grey or in colour. */
  readonly isDeep?: boolean;
}

/** Another order is clearly likelier when it leaves this share of the edges between lit and dark pixels. */
const CLEARLY_FEWER = 0.8;
/** These tools nearly always write pages, so for their files it is enough that pages are not clearly worse. */
const WRITES_PAGES = /LCD Assistant|QMK/;

export function valuesPerFrame({ width, height, order, bits }: Layout): number {
  return order === "pages" ? width * Math.ceil(height / 8) : Math.ceil(width / bits) * height;
}

export function grayFrom(values: readonly number[], { width, height, order, bits }: Layout, start = 0): Gray {
  const stride = Math.ceil(width / bits);
  function bitAt(x: number, y: number): number {
    if (order === "pages") return values[start + (y >> 3) * width + x] >> y % 8 & 1;

    const bit = order === "xbm" ? x % bits : bits - 1 - x % bits;
    return values[start + y * stride + Math.floor(x / bits)] >> bit & 1;
  }

  const levels = new Uint8Array(width * height).map((_, at) => 255 * bitAt(at % width, Math.floor(at / width)));
  return { width, height, levels };
}

/** How much each value differs from the one that comes `step` later, on average. */
function roughness(values: readonly number[], step: number): number {
  let sum = 0;
  for (let at = step; at < values.length; at++) sum += Math.abs(values[at] - values[at - step]);
  return sum / (values.length - step);
}

/**
 * Whether an array that is long enough for several frames is one picture in grey or colour instead. Then each value is
 * about as like the pixel below it as the one beside it, or there are only a black value and a white one.
 */
export function hasDeepPixels(values: readonly number[], { width, height }: Size): boolean {
  const perPixel = values.length / (width * height);
  if (![1, 2, 3, 4].includes(perPixel)) return false;

  const down = roughness(values, perPixel * width);
  const across = roughness(values, perPixel);
  const asOneBit = roughness(values, Math.ceil(width / 8));
  return down < CLEARLY_FEWER * asOneBit && down < 2 * CLEARLY_FEWER * across || new Set(values).size === 2;
}

function edgesIn({ width, levels }: Gray): number {
  let edges = 0;
  for (let at = 0; at < levels.length; at++) {
    if (at % width > 0 && levels[at] !== levels[at - 1]) edges++;
    if (at >= width && levels[at] !== levels[at - width]) edges++;
  }
  return edges;
}

/**
 * A picture in the wrong order is noise, which has many edges. Rows and XBM have too nearly the same number.
 * It misses dithered photos, and many small icons.
 */
export function doubtsOf(values: readonly number[], layout: Layout, source: string): string[] {
  const paged: Layout = { ...layout, order: "pages" };
  if (layout.order === "pages" || layout.bits > 8 || values.length % valuesPerFrame(paged) !== 0) return [];

  const share = WRITES_PAGES.test(source) ? 1 / CLEARLY_FEWER : CLEARLY_FEWER;
  const isLikelier = edgesIn(grayFrom(values, paged)) < share * edgesIn(grayFrom(values, layout));
  return isLikelier ? ["it is read row by row, but looks like page order; if it is scrambled, use --order pages"] : [];
}
