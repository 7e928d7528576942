/** Pictures as arrays in source code, in which a set bit is lit. */
import { FileError } from "../../../../support/errors.ts";
import type { Size } from "../../../pixels.ts";
import { type ArrayOptions, type ByteOrder, checkSize, type Decoded, type Gray } from "../../gray.ts";
import { arraysIn, codeOf, type Mention, sizesIn, type SourceArray, statedOrder, usualOrder } from "./source.ts";

/** One way to read an array. */
interface Layout extends Size {
  readonly order: ByteOrder;
  /** In one value. An old XBM has 16. */
  readonly bits: number;
}

const GIVE_SIZE = "--array-size WIDTHxHEIGHT (the size option)";
/** Another order is clearly likelier when it leaves this share of the edges between lit and dark pixels. */
const CLEARLY_FEWER = 0.8;

function valuesPerFrame({ width, height, order, bits }: Layout): number {
  return order === "pages" ? width * Math.ceil(height / 8) : Math.ceil(width / bits) * height;
}

function grayFrom(values: readonly number[], { width, height, order, bits }: Layout, start = 0): Gray {
  const stride = Math.ceil(width / bits);
  function bitAt(x: number, y: number): number {
    if (order === "pages") return values[start + (y >> 3) * width + x] >> y % 8 & 1;

    const bit = order === "xbm" ? x % bits : bits - 1 - x % bits;
    return values[start + y * stride + Math.floor(x / bits)] >> bit & 1;
  }

  const levels = new Uint8Array(width * height).map((_, at) => 255 * bitAt(at % width, Math.floor(at / width)));
  return { width, height, levels };
}

/** Every way to read an array, the likeliest first. The count of values may overrule all but a `FrameBuffer` line. */
function layoutsFor({ declaration }: SourceArray, sizes: readonly Mention[], likely: ByteOrder): Layout[] {
  const bits = /\b(short|uint16_t)\b/.test(declaration) ? 16 : 8;
  const first = sizes.map((size) => ({ ...size, bits, order: size.order ?? likely }));
  const other: ByteOrder = likely === "pages" ? "rows" : "pages";
  const open = bits === 8 ? sizes.filter(({ order }) => !order) : [];
  return [...first, ...open.map((size) => ({ ...size, bits, order: other }))];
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
function hasDeepPixels(values: readonly number[], { width, height }: Size): boolean {
  const perPixel = values.length / (width * height);
  if (![1, 2, 3, 4].includes(perPixel)) return false;

  const down = roughness(values, perPixel * width);
  const across = roughness(values, perPixel);
  const asOneBit = roughness(values, Math.ceil(width / 8));
  return down < 0.8 * asOneBit && down < 1.6 * across || new Set(values).size === 2;
}

function edgesIn({ width, levels }: Gray): number {
  let edges = 0;
  for (let at = 0; at < levels.length; at++) {
    if (at % width > 0 && levels[at] !== levels[at - 1]) edges++;
    if (at >= width && levels[at] !== levels[at - width]) edges++;
  }
  return edges;
}

/** A picture in the wrong order is noise, which has many edges. Rows and XBM have too nearly the same number. */
function doubtsOf(values: readonly number[], layout: Layout): string[] {
  const paged: Layout = { ...layout, order: "pages" };
  if (layout.order === "pages" || layout.bits > 8 || values.length % valuesPerFrame(paged) !== 0) return [];

  const isLikelier = edgesIn(grayFrom(values, paged)) < CLEARLY_FEWER * edgesIn(grayFrom(values, layout));
  return isLikelier ? ["it is read row by row, but looks like page order; if it is scrambled, use --order pages"] : [];
}

function checkValues({ declaration, values }: SourceArray, layout: Layout, code: string): void {
  const { width, height, bits } = layout;
  const needed = valuesPerFrame(layout);
  if (/font/i.test(declaration) && values.length !== needed) throw isFont();
  if (!values.every(Number.isInteger)) throw new FileError("damaged", "a value in its array is not a plain number");
  if (values.length < needed) {
    const counts = `it has ${values.length} values, but ${width}x${height} takes ${needed}`;
    throw new FileError("damaged", `${counts}; check that all of it was copied, or give its size with ${GIVE_SIZE}`);
  }

  const isDeep = /\bFrameBuffer\b.*\b(RGB565|GS\d)/.test(code) && values.length >= 2 * needed;
  if (isDeep || values.some((value) => value >= 2 ** bits)) throw isColour();
}

function isColour(otherwise = ""): FileError {
  const reason = "its pixels seem to be grey or in colour, and only arrays of 1 bit to a pixel are read";
  return new FileError("unknown-format", `${reason}; show the picture that it was made from${otherwise}`);
}

function isFont(): FileError {
  return new FileError("unknown-format", "it is a font and not a picture; use the TTF or BDF that it was made from");
}

export function decode(source: string, options: ArrayOptions): Decoded {
  const code = codeOf(source);
  if (/\bGFXglyph\b/.test(code)) throw isFont();

  const mentioned: Mention[] = options.size ? [options.size] : sizesIn(source, code);
  const sizes = mentioned.map(({ width, height, order }) => ({ width, height, order: options.order ?? order }));
  const arrays = arraysIn(code);
  if (sizes.length === 0) {
    if (arrays.some(({ declaration }) => /font/i.test(declaration))) throw isFont();
    throw new FileError("damaged", `its array gives no size; use ${GIVE_SIZE}, or add a comment such as // 128x64px`);
  }

  checkSize("C", sizes[0].width, sizes[0].height);
  if (arrays.length === 0) throw new FileError("truncated", "it has no array of numbers; copy all of it");

  // A sketch may also have arrays of pins or notes, which are shorter than its picture.
  const longest = arrays.reduce((best, each) => each.values.length > best.values.length ? each : best);
  const readings = [...new Set([arrays[0], longest])].flatMap((array) => {
    const stated = statedOrder(array, source, code);
    return layoutsFor(array, sizes, stated ?? usualOrder(array, code)).map((layout) => {
      const isGuess = !stated && sizes.every(({ order }) => !order);
      return { array, layout, isGuess, count: array.values.length / valuesPerFrame(layout) };
    });
  });

  const { array, layout, isGuess, count } = readings.find(({ count }) => count === 1) ??
    readings.find(({ count }) => Number.isInteger(count)) ?? readings.find(({ count }) => count > 1) ?? readings[0];
  const { width, height } = layout;
  checkSize("C", width, height);
  checkValues(array, layout, code);
  const namesEachFrame = source.match(/\dx\d+px/g)?.length === count;
  if (isGuess && count > 1 && !namesEachFrame && hasDeepPixels(array.values, layout)) {
    throw isColour(`. If it is ${count} frames instead, name their order with --order`);
  }

  // image2cpp writes an animation as an array for each frame.
  const alike = arrays.filter(({ values }) => values.length === array.values.length);
  const perArray = Math.floor(count);
  const spare = array.values.length % valuesPerFrame(layout);
  const losses = isGuess ? doubtsOf(array.values, layout) : [];
  if (alike.length < arrays.length) losses.push("it holds arrays of other sizes too, which are not shown");
  // A lone value at the end is a terminator.
  if (spare > 1) losses.push(`${spare} values are left over at ${width}x${height}; give its size with ${GIVE_SIZE}`);

  function* frames(): Generator<Gray> {
    for (const { values } of alike) {
      for (let frame = 0; frame < perArray; frame++) yield grayFrom(values, layout, frame * valuesPerFrame(layout));
    }
  }
  return { width, height, frameCount: alike.length * perArray, frames, losses };
}
