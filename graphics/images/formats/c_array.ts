/** Pictures as C source, in which a set bit is lit. XBM has the lowest bit leftmost, and Arduino's arrays the highest. */
import { FileError } from "../../../support/errors.ts";
import { damaged, truncated } from "../../../support/files.ts";
import type { Size } from "../../pixels.ts";
import { checkSize, type Decoded, type Gray, still } from "../gray.ts";

/** Blanks C comments. A regular expression would take quadratic time on one that never ends. */
function withoutComments(text: string): string {
  const [code, ...commented] = text.split("/*");
  return [code, ...commented.map((part) => part.includes("*/") ? part.slice(part.indexOf("*/") + 2) : "")].join(" ")
    .replace(/\/\/.*/g, "");
}

/** Arduino also spells binary as B00001111. */
function valuesIn(list: string): number[] {
  return list.split(",").map((value) => value.trim()).filter(Boolean).map((value) => Number(value.replace(/^B/, "0b")));
}

/** Each array of data, with the line that declares it. image2cpp can also write the values bare. */
function arraysIn(code: string): { declaration: string; values: number[] }[] {
  if (!code.includes("=") && !code.includes("{")) {
    return [{ declaration: "", values: valuesIn(code.replace(/#.*/g, "")) }];
  }
  if (code.lastIndexOf("{") > code.lastIndexOf("}")) throw truncated("C");

  return code.split("}").filter((part) => /\{\s*(\d|B[01])/.test(part)).map((part) => {
    const open = part.lastIndexOf("{");
    return { declaration: part.slice(0, open).split(/;|#.*/).at(-1)!, values: valuesIn(part.slice(open + 1)) };
  });
}

/** The sizes that the file mentions, the likeliest first. A sketch also defines its screen's size, which comes last. */
function sizesIn(source: string, code: string): Size[] {
  const defines = [...code.matchAll(/#define[ \t]+(\w+)[ \t]+(\d+)/g)];
  const own = defines.filter(([, name]) => !/^(screen|display|oled|lcd)_(width|height)$/i.test(name));
  const defined = (among: RegExpExecArray[]) =>
    [/width$/i, /height$/i].map((side) => Number(among.find(([, name]) => side.test(name))?.[2]));
  const remarked = (pattern: RegExp) => pattern.exec(source)?.slice(1).map(Number);
  const candidates = [
    defined(own),
    remarked(/\b(\d+)x(\d+)px/),
    remarked(/\b([1-9]\d*) ?x ?([1-9]\d*)\b/),
    defined(defines),
  ];

  const sizes = candidates.flatMap((sides) =>
    sides?.every(Number.isInteger) ? { width: sides[0], height: sides[1] } : []
  );
  if (sizes.length > 0) return sizes;
  throw new FileError("damaged", "the C array does not give its size; add a comment such as // 128x64px");
}

function isXbm(declaration: string, code: string): boolean {
  if (/bits\b|xbm|U8(X8|G2?)_PROGMEM/i.test(declaration)) return true;
  return /#define[ \t]+\w*width\b/.test(code) && !/uint8_t|PROGMEM/.test(declaration);
}

export function parse(source: string): Decoded {
  const code = withoutComments(source);
  const sizes = sizesIn(source, code);
  const [first, ...others] = arraysIn(code);
  const bits = /\b(short|uint16_t)\b/.test(first?.declaration) ? 16 : 8;
  const length = first?.values.length;
  const { width, height } = sizes.find((size) => Math.ceil(size.width / bits) * size.height === length) ?? sizes[0];
  checkSize("C", width, height);
  if (!first) throw truncated("C");

  const lowestFirst = isXbm(first.declaration, code);
  const stride = Math.ceil(width / bits);
  if (!first.values.every(Number.isInteger)) throw damaged("C", "a value is not a number");
  if (length < stride * height) throw damaged("C", `it has ${length} of its ${stride * height} values`);
  if (!lowestFirst && length >= 2 * stride * height) {
    throw new FileError(
      "unknown-format",
      `it has too many values for ${width}x${height}; export it with 1 bit to a pixel`,
    );
  }

  function grayFrom(values: number[]): Gray {
    const levels = new Uint8Array(width * height).map((_, at) => {
      const x = at % width;
      const bit = lowestFirst ? x % bits : bits - 1 - x % bits;
      return values[Math.floor(at / width) * stride + Math.floor(x / bits)] >> bit & 1 ? 255 : 0;
    });
    return { width, height, levels };
  }

  // image2cpp writes an animation as an array for each frame.
  const frames = [first, ...others].filter(({ values }) => values.length === length).map(({ values }) =>
    grayFrom(values)
  );
  const losses = frames.length <= others.length ? ["it holds pictures of other sizes too, which are not shown"] : [];
  return { ...still(frames[0]), frameCount: frames.length, frames: () => frames, losses };
}
