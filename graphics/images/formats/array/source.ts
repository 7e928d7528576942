/** Finds the arrays in C or Python source, and what the source says of their size and order. */
import { FileError } from "../../../../support/errors.ts";
import type { Size } from "../../../pixels.ts";
import type { ByteOrder } from "../../gray.ts";

export interface SourceArray {
  /** The code that comes before its values, with its type and its name. */
  readonly declaration: string;
  /** The line of that which has its name. */
  readonly heading: string;
  readonly values: readonly number[];
}

/** A size that the source mentions. A `FrameBuffer` line gives the order with it, or says that it is not one bit. */
export interface Mention extends Size {
  readonly order?: ByteOrder;
  readonly isDeep?: boolean;
}

const PYTHON = /\bbytearray\s*\(|\bFrameBuffer\s*\(|^[ \t]*\w+[ \t]*=[\s(\\]*(bytes[\s(]*)?(b["']|\[)/m;
/** A comment, or a string with its prefix. A string that never closes ends with its line. */
const PYTHON_TOKEN = /#.*|(\bb)?("""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"[^"\n]*"?|'[^'\n]*'?)/g;
const XBM_WIDTH = /#define[ \t]+\w*width\b/;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const FRAME_BUFFER = /FrameBuffer\s*\([^,]{0,200},\s*(\w+)\s*,\s*(\w+)\s*,\s*(?:\w+\.)?(\w+)/g;
/** MicroPython's names are the wrong way round: its "HLSB" has the top bit leftmost. */
const MICROPYTHON_ORDERS: Record<string, ByteOrder> = {
  MONO_VLSB: "pages",
  MVLSB: "pages",
  MONO_HLSB: "rows",
  MHMSB: "rows",
  MONO_HMSB: "xbm",
};

function unfinished(): FileError {
  return new FileError("truncated", "its array never closes; copy all of it");
}

function bytesIn(literal: string): number[] {
  const quote = /^("""|'''|.)/.exec(literal)![0];
  if (literal.length < 2 * quote.length || !literal.endsWith(quote)) throw unfinished();

  const parts = literal.slice(quote.length, -quote.length).matchAll(/\\x(..)|\\([0-7]{1,3})|\\([^])|[^]/g);
  return [...parts].flatMap(([letter, hex, octal, escaped]) => {
    if (hex) return Number(`0x${hex}`);
    if (octal) return parseInt(octal, 8);
    return ESCAPES[escaped] ?? (escaped ?? letter).charCodeAt(0);
  });
}

/** Writes Python's byte strings, tuples and lists as C's arrays, and drops its comments. */
function pythonAsC(source: string): string {
  return source
    .replace(/\\([\\'"\n])/g, (_, letter) => letter === "\n" ? "" : `\\x${letter.charCodeAt(0).toString(16)}`)
    .replace(PYTHON_TOKEN, (_, prefix, literal) => prefix ? `{${bytesIn(literal)}}` : "")
    .replace(/\}[\s+]*\{/g, ",")
    .replace(/(?<=\b(?:bytearray|bytes)\()\s*\(([^(){]*)\)/g, "{$1}")
    .replace(/\[(?=\s*\d\w*\s*,)([^[\]]*)(\]?)/g, (_, values, close) => `{${values}${close && "}"}`);
}

/** A regular expression would take quadratic time on a comment that never ends. */
function withoutComments(source: string): string {
  const [code, ...commented] = source.split("/*");
  const after = commented.map((part) => part.includes("*/") ? part.slice(part.indexOf("*/") + 2) : "");
  return [code, ...after].join(" ").replace(/\/\/.*/g, "");
}

/** The source as C with no comments. */
export function codeOf(source: string): string {
  return PYTHON.test(source) && !/\}\s*;/.test(source.replace(PYTHON_TOKEN, ""))
    ? pythonAsC(source)
    : withoutComments(source);
}

/** Arduino also spells binary as B00001111. */
function valuesIn(list: string): number[] {
  const words = list.split(",").map((word) => word.trim()).filter(Boolean);
  return words.map((word) => Number(word.replace(/^B/, "0b").replace(/u$/i, "")));
}

/** image2cpp can also write the values bare. */
export function arraysIn(code: string): SourceArray[] {
  if (!code.includes("=") && !code.includes("{")) {
    return [{ declaration: "", heading: "", values: valuesIn(code.replace(/#.*/g, "")) }];
  }
  if (code.lastIndexOf("{") > code.lastIndexOf("}")) throw unfinished();

  return code.split("}").filter((part) => /\{\s*(-?\d|B[01])[^{]*$/.test(part)).map((part) => {
    const open = part.lastIndexOf("{");
    const declaration = part.slice(0, open).split(/;|#.*/).at(-1)!;
    const heading = declaration.split("\n").findLast((line) => line.includes("=")) ?? "";
    return { declaration, heading, values: valuesIn(part.slice(open + 1)) };
  });
}

/** The sizes that the source mentions, the likeliest first. A sketch also defines its screen's, which is unlikely. */
export function sizesIn({ heading }: SourceArray, source: string, code: string): Mention[] {
  const defines = [...code.matchAll(/#define[ \t]+(\w+)[ \t]+\(?(\d+)/g)];
  const variables = [...code.matchAll(/\b(\w+)[ \t]*=[ \t]*(?:const\()?(\d+)/g)];
  const isOwn = ([, name]: string[]) => !/^(screen|display|oled|lcd)_(width|height)$/i.test(name);
  const named = (among: string[][]) =>
    [/width$/i, /height$/i].map((side) => among.find(([, name]) => side.test(name))?.[2]);
  const written = (pattern: RegExp, text = source) => pattern.exec(text)?.slice(1) ?? [];
  const valueOf = (word: string) => variables.find(([, name]) => name === word)?.[2] ?? word;

  const isOfArray = ([, name]: string[]) => heading.includes(name.replace(/_?(width|height)$/i, ""));
  const frameBuffers = [...code.replace(/\{[^{}]*\}/g, "{}").matchAll(FRAME_BUFFER)];

  const candidates = [
    ...frameBuffers.map(([, width, height, format]) => [valueOf(width), valueOf(height), format]),
    named(defines.filter(isOfArray)),
    written(/\b(\d+)x(\d+)px/),
    named(defines.filter(isOwn)),
    written(/\b([1-9]\d*) ?x ?([1-9]\d*)\b/),
    named(defines),
    named(variables.filter(isOwn)),
    written(/[A-Za-z_]([1-9]\d*)x([1-9]\d*)/, heading),
  ];

  const mentions = candidates.map(([width, height, format = ""]) => {
    return {
      width: Number(width),
      height: Number(height),
      order: MICROPYTHON_ORDERS[format],
      isDeep: /^(RGB|GS)\d/.test(format),
    };
  });
  return mentions.filter(({ width, height }) => Number.isInteger(width) && Number.isInteger(height));
}

/** The order that an array's name, the call that draws it or a converter's comment gives away. */
export function statedOrder(
  { declaration, heading }: SourceArray,
  source: string,
  code: string,
): ByteOrder | undefined {
  const format = /\b(MONO_[VH][LM]SB|MVLSB|MHMSB)\b/.exec(code)?.[1];
  if (format) return MICROPYTHON_ORDERS[format];

  if (/bits\b|xbm/i.test(heading)) return "xbm";
  if (/\boled_write_raw/.test(code)) return "pages";

  const isVertical = /\bvertical[ ,-]+(1 bit|bytes?)\b|(draw mode|byte orientation)\W{1,4}vertical\b/i.test(source);
  if (isVertical && !/horizontal/i.test(source)) return "pages";
  if (/\bdrawBitmapP?\s*\(/.test(code)) return undefined;

  const isForU8g = /U8(X8|G2?)_PROGMEM/.test(declaration) && XBM_WIDTH.test(code);
  return isForU8g || /\bdrawXBMP?\s*\(/i.test(code) ? "xbm" : undefined;
}

/** The order to assume where the source states none. An XBM may have any name, but has no Arduino types. */
export function usualOrder({ declaration }: SourceArray, code: string): ByteOrder {
  return XBM_WIDTH.test(code) && !/uint8_t|PROGMEM/.test(declaration) ? "xbm" : "rows";
}
