import { fromHex } from "../../../support/bytes.ts";
import { damaged, truncated } from "../../../support/files.ts";
import { cellGlyph, type Font } from "../font.ts";

const HEIGHT = 16;
const ASCENT = 14;

/** Unifont's format: a line for each glyph, with its code point and 16 rows in hex. */
export function parseHex(text: string): Font {
  const glyphs = new Map<number, string>();
  const lines = text.trimEnd().split("\n");

  lines.forEach((untrimmed, index) => {
    const line = untrimmed.trim();
    if (line === "" || line.startsWith("#")) return;

    const match = /^([\da-f]{4,6}):((?:[\da-f]{32}){1,4})$/i.exec(line);
    if (match) glyphs.set(parseInt(match[1], 16), match[2]);
    else throw index === lines.length - 1 ? truncated(".hex") : damaged(".hex", `line ${index + 1} is not a glyph`);
  });

  return {
    ascent: ASCENT,
    descent: HEIGHT - ASCENT,
    glyph(codePoint) {
      const digits = glyphs.get(codePoint);
      if (digits === undefined) return undefined;
      return cellGlyph(fromHex(digits), {
        width: digits.length * 4 / HEIGHT,
        height: HEIGHT,
        ascent: ASCENT,
      });
    },
  };
}
