/** Pictures as arrays in source code, in which a set bit is lit. */
import { FileError } from "../../../../support/errors.ts";
import type { Size } from "../../../pixels.ts";
import { type ArrayOptions, type ByteOrder, checkSize, type Decoded, type Gray } from "../../gray.ts";
import { doubtsOf, grayFrom, hasDeepPixels, type Layout, valuesPerFrame } from "./layout.ts";
import { arraysIn, codeOf, type Mention, sizesIn, type SourceArray, statedOrder, usualOrder } from "./source.ts";

const GIVE_SIZE = "--array-size WIDTHxHEIGHT (the arraySize option)";

/** Every way to read an array, the likeliest first. The count of values may overrule all but a `FrameBuffer` line. */
function layoutsFor({ declaration }: SourceArray, sizes: readonly Mention[], likely: ByteOrder): Layout[] {
  const bits = /\b(short|uint16_t)\b/.test(declaration) ? 16 : 8;
  const first = sizes.map((size) => ({ ...size, bits, order: size.order ?? likely }));
  const other: ByteOrder = likely === "pages" ? "rows" : "pages";
  const open = bits === 8 ? sizes.filter(({ order }) => !order) : [];
  return [...first, ...open.map((size) => ({ ...size, bits, order: other }))];
}

function checkValues({ heading, values }: SourceArray, layout: Layout): void {
  const { width, height, bits } = layout;
  const needed = valuesPerFrame(layout);
  if (/font/i.test(heading) && values.length !== needed) throw fontRefusal();
  if (!values.every(Number.isInteger)) throw new FileError("damaged", "a value in its array is not a plain number");
  if (values.length < needed) {
    const counts = `it has ${values.length} values, but ${width}x${height} takes ${needed}`;
    throw new FileError("damaged", `${counts}; check that all of it was copied, or give its size with ${GIVE_SIZE}`);
  }

  if (layout.isDeep || values.some((value) => value >= 2 ** bits)) throw colourRefusal();
}

function colourRefusal(otherwise = ""): FileError {
  const reason = "its pixels seem to be grey or in colour, and only arrays of 1 bit to a pixel are read";
  return new FileError("unknown-format", `${reason}; show the picture that it was made from${otherwise}`);
}

function fontRefusal(): FileError {
  return new FileError("unknown-format", "it is a font and not a picture; use the TTF or BDF that it was made from");
}

/** An array in one layout, and how many frames it then holds. */
interface Reading {
  readonly array: SourceArray;
  readonly layout: Layout;
  readonly count: number;
  /** Whether neither the file nor the caller gave the order. */
  readonly isGuess: boolean;
}

function readingsOf(array: SourceArray, source: string, code: string, { order, arraySize }: ArrayOptions): Reading[] {
  const mentioned = sizesIn(array, source, code);
  const isAsGiven = ({ width, height }: Size) => width === arraySize?.width && height === arraySize.height;
  const chosen: Mention[] = arraySize ? [mentioned.find(isAsGiven) ?? arraySize] : mentioned;
  const sizes = chosen.map(({ width, height, isDeep, order: own }) => ({ width, height, isDeep, order: order ?? own }));

  const stated = statedOrder(array, source, code);
  const isGuess = !stated && sizes.every((size) => !size.order);
  return layoutsFor(array, sizes, stated ?? usualOrder(array, code)).map((layout) => {
    return { array, layout, isGuess, count: array.values.length / valuesPerFrame(layout) };
  });
}

/** The reading that uses every value, as one picture if it can. Failing that, any that has values enough. */
function bestReading(arrays: SourceArray[], source: string, code: string, options: ArrayOptions): Reading | undefined {
  // A sketch may also have arrays of pins or notes, which are shorter than its picture.
  const longest = arrays.reduce((best, each) => each.values.length > best.values.length ? each : best);
  // In an array of two dimensions, each inner list may be a row or a page.
  const inner = /\]\s*\[/.test(longest.heading) ? alike(arrays, longest) : [];
  const joined = inner.length > 1 ? [{ ...longest, values: inner.flatMap(({ values }) => values) }] : [];
  const candidates = new Set([arrays[0], longest, ...joined]);
  const readings = [...candidates].flatMap((array) => readingsOf(array, source, code, options));

  // LCD Assistant can put the size before the pixels.
  const [width, height, ...values] = longest.values;
  const sized = values.length > 8
    ? readingsOf({ ...longest, values }, source, code, { ...options, arraySize: { width, height } })
    : [];

  return readings.find(({ count }) => count === 1) ?? readings.find(({ count }) => Number.isInteger(count)) ??
    sized.find(({ count }) => count === 1) ?? readings.find(({ count }) => count > 1) ?? readings[0];
}

function alike(arrays: readonly SourceArray[], { values }: SourceArray): SourceArray[] {
  return arrays.filter((each) => each.values.length === values.length);
}

export function decode(source: string, options: ArrayOptions): Decoded {
  const code = codeOf(source);
  if (/\bGFXglyph\b/.test(code)) throw fontRefusal();

  const found = arraysIn(code);
  const arrays = found.length > 0 ? found : [{ declaration: "", heading: "", values: [] }];
  const reading = bestReading(arrays, source, code, options);
  if (!reading) {
    if (arrays.some(({ heading }) => /font/i.test(heading))) throw fontRefusal();
    throw new FileError("damaged", `its array gives no size; use ${GIVE_SIZE}, or add a comment such as // 128x64px`);
  }

  const { array, layout, isGuess, count } = reading;
  const { width, height } = layout;
  checkSize("array", width, height);
  if (found.length === 0) throw new FileError("truncated", "it has no array of numbers; copy all of it");
  checkValues(array, layout);

  // image2cpp gives each frame a comment with its size.
  const hasFrameComments = source.match(/\dx\d+px/g)?.length === count;
  if (isGuess && count > 1 && !hasFrameComments && hasDeepPixels(array.values, layout)) {
    throw colourRefusal(`. If it is ${count} frames instead, name their order with --order`);
  }

  // It can also write an animation as an array for each frame.
  const shown = arrays.includes(array) ? alike(arrays, array) : [array];
  const unshown = arrays.reduce((sum, { values }) => sum + values.length, 0) - shown.length * array.values.length;
  const spare = array.values.length % valuesPerFrame(layout);
  const losses = isGuess ? doubtsOf(array.values, layout, source) : [];
  if (arrays.length > shown.length && unshown > 0) {
    losses.push("it holds arrays of other sizes too, which are not shown");
  }
  // A lone value at the end is a terminator.
  if (spare > 1) losses.push(`${spare} values are left over at ${width}x${height}; give its size with ${GIVE_SIZE}`);

  const perArray = Math.floor(count);
  function* frames(): Generator<Gray> {
    for (const { values } of shown) {
      for (let frame = 0; frame < perArray; frame++) yield grayFrom(values, layout, frame * valuesPerFrame(layout));
    }
  }
  return { width, height, frameCount: shown.length * perArray, frames, losses };
}
