import { damaged, truncated } from "../../../support/files.ts";
import { checkSize, type Decoded, still } from "../gray.ts";

/** Blanks C comments. A regular expression would take quadratic time on one that never ends. */
function withoutComments(text: string): string {
  const [code, ...commented] = text.split("/*");
  return [code, ...commented.map((part) => part.includes("*/") ? part.slice(part.indexOf("*/") + 2) : "")].join(" ")
    .replace(/\/\/.*/g, "");
}

/** X bitmaps: C source in which the lowest bit is leftmost and a set bit is lit. */
export function parse(source: string): Decoded {
  const text = withoutComments(source);
  const open = text.indexOf("{");
  const close = text.indexOf("}", open);
  if (open < 0 || close < 0) throw truncated("XBM");

  const head = text.slice(0, open);
  const [width, height] = ["width", "height"]
    .map((side) => Number(new RegExp(`#define[ \\t]+\\S*${side}[ \\t]+(\\d+)`, "i").exec(head)?.[1]));
  checkSize("XBM", width, height);

  const bits = /\b(short|uint16_t)\b/.test(head) ? 16 : 8;
  const stride = Math.ceil(width / bits);
  const values = text.slice(open + 1, close).split(",").filter((value) => value.trim()).map(Number);
  if (!values.every(Number.isInteger)) throw damaged("XBM", "a value is not a number");
  if (values.length < stride * height) throw damaged("XBM", `it has ${values.length} of its ${stride * height} values`);

  const levels = new Uint8Array(width * height).map((_, at) => {
    const x = at % width;
    const y = Math.floor(at / width);
    return values[y * stride + Math.floor(x / bits)] >> x % bits & 1 ? 255 : 0;
  });
  return still({ width, height, levels });
}
