import { fromHex } from "../../../support/bytes.ts";
import { damaged, truncated } from "../../../support/files.ts";
import { checkMetric, type Font, type Glyph } from "../font.ts";
import { toUnicodeFrom } from "./charsets.ts";

const patterns = new Map<string, RegExp>();

function field(text: string, keyword: string): string | undefined {
  if (!patterns.has(keyword)) patterns.set(keyword, new RegExp(`^[ \\t]*${keyword}[ \\t]+(\\S.*)`, "m"));
  return patterns.get(keyword)!.exec(text)?.[1].replaceAll('"', "").trim();
}

function numbers(text: string, keyword: string): number[] | undefined {
  return field(text, keyword)?.split(/\s+/).map(Number);
}

/** From the font's properties, or else from the end of its X11 name. */
function charsetOf(header: string): string {
  const registry = field(header, "CHARSET_REGISTRY");
  if (registry) return `${registry}-${field(header, "CHARSET_ENCODING") ?? ""}`;
  return field(header, "FONT")?.split("-").slice(13).join("-") ?? "";
}

/** Checks a glyph, and leaves its rows in hex. */
function readGlyph(
  text: string,
  fallback: { box?: number[]; advance?: number },
): Omit<Glyph, "rows"> & { lines: string[] } {
  const [fields, picture] = text.split(/^[ \t]*BITMAP[ \t]*$/m);
  const box = numbers(fields, "BBX") ?? fallback.box ?? [];
  const width = checkMetric("BDF", box[0], 0);
  const height = checkMetric("BDF", box[1], 0);
  const stride = Math.ceil(width / 8);
  const lines = picture?.split("ENDCHAR")[0].match(/\S+/g) ?? [];
  const isRow = (line: string) => line.length >= 2 * stride && /^[\da-f]+$/i.test(line);

  if (stride > 0 && (lines.length < height || !lines.every(isRow))) {
    throw damaged("BDF", "a glyph's rows do not fit its size");
  }

  return {
    advance: checkMetric("BDF", numbers(fields, "DWIDTH")?.[0] ?? fallback.advance ?? width, 0),
    left: checkMetric("BDF", box[2]),
    top: height + checkMetric("BDF", box[3]),
    width,
    height,
    lines,
  };
}

function metricsOf(header: string, box?: number[]): { ascent: number; descent: number } {
  const ascent = checkMetric("BDF", numbers(header, "FONT_ASCENT")?.[0] ?? (box ? box[1] + box[3] : NaN), 0);
  const descent = Math.max(0, checkMetric("BDF", numbers(header, "FONT_DESCENT")?.[0] ?? (box ? -box[3] : NaN)));
  // Icon fonts often say that they have no height.
  return ascent + descent === 0 && box ? metricsOf("", box) : { ascent, descent };
}

/** Keeps the text and where each glyph is in it, which takes far less memory than the glyphs would. */
export function parseBdf(text: string, warn: (message: string) => void): Font {
  const starts = Array.from(text.matchAll(/^[ \t]*STARTCHAR\b/gm), ({ index }) => index);
  const entryAt = (index: number) => text.slice(starts[index], starts[index + 1]);
  const header = text.slice(0, starts[0]);

  // Many tools leave ENDFONT out, so only a glyph that breaks off proves that the file is cut short.
  const last = entryAt(starts.length - 1);
  const hasEnd = last.includes("ENDFONT");
  if (!hasEnd && !last.includes("ENDCHAR")) throw truncated("BDF");

  const promised = numbers(header, "CHARS")?.[0] ?? 0;
  if (!hasEnd && starts.length < promised) {
    warn(`it has ${starts.length} of its ${promised} glyphs and may be cut short; copy it again`);
  }

  const fallback = { box: numbers(header, "FONTBOUNDINGBOX"), advance: numbers(header, "DWIDTH")?.[0] };
  const toUnicode = toUnicodeFrom(charsetOf(header), warn);
  const indexes = new Map<number, number>();

  for (let index = 0; index < starts.length; index++) {
    const code = numbers(entryAt(index), "ENCODING")?.[0];
    if (!Number.isInteger(code)) throw damaged("BDF", "a glyph has no ENCODING");
    if (code! < 0) continue;

    readGlyph(entryAt(index), fallback);
    indexes.set(toUnicode(code!), index);
  }

  if (indexes.size === 0) throw damaged("BDF", "it has no glyphs");
  return {
    ...metricsOf(header, fallback.box),
    glyph(codePoint) {
      const index = indexes.get(codePoint);
      if (index === undefined) return undefined;

      const { lines, ...sizes } = readGlyph(entryAt(index), fallback);
      const digits = lines.slice(0, sizes.height).map((line) => line.slice(0, 2 * Math.ceil(sizes.width / 8)));
      return { ...sizes, rows: fromHex(digits.join("")) };
    },
  };
}
