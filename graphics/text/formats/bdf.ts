import { FileError } from "../../../support/errors.ts";
import { damaged, truncated } from "../../../support/files.ts";
import type { Font, Glyph } from "../font.ts";
import { checkMetric } from "./limits.ts";

function field(text: string, keyword: string): string | undefined {
  return new RegExp(`^${keyword}[ \\t]+(.*)`, "m").exec(text)?.[1].replaceAll('"', "");
}

function numbers(text: string, keyword: string): number[] | undefined {
  return field(text, keyword)?.split(/\s+/).map(Number);
}

/** Turns the font's own codes into Unicode. */
function mapping(header: string): (code: number) => number {
  const charset = `${field(header, "CHARSET_REGISTRY") ?? ""}-${field(header, "CHARSET_ENCODING") ?? ""}`.toLowerCase();
  if (/^(jis|gb|ksc|big5|cns)/.test(charset)) {
    throw new FileError("unknown-format", "its characters are not numbered in Unicode; use its ISO10646-1 version");
  }

  const label = /^(iso-?8859-\d\d?|koi8-[ru])$/.exec(charset)?.[0] ?? /cp125\d$/.exec(charset)?.[0];
  try {
    if (!label || label.endsWith("8859-1")) return (code) => code;
    const decoder = new TextDecoder(label);
    return (code) => code > 255 ? code : decoder.decode(Uint8Array.of(code)).codePointAt(0)!;
  } catch {
    throw new FileError("unknown-format", `its encoding, ${label}, is unknown; use its ISO10646-1 version`);
  }
}

function parseGlyph(text: string, fallback: { box?: number[]; advance?: number }): Glyph {
  const [fields, picture] = text.split(/^BITMAP$/m);
  const box = numbers(fields, "BBX") ?? fallback.box ?? [];
  const width = checkMetric("BDF", box[0], 0);
  const height = checkMetric("BDF", box[1], 0);
  const stride = Math.ceil(width / 8);
  const lines = picture?.split(/^ENDCHAR/m)[0].split("\n").filter(Boolean) ?? [];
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
    rows: Uint8Array.fromHex(lines.slice(0, height).map((line) => line.slice(0, 2 * stride)).join("")),
  };
}

export function parseBdf(file: string): Font {
  const text = file.split("\n").map((line) => line.trim()).join("\n");
  if (!/^ENDFONT/m.test(text)) throw truncated("BDF");

  const [header, ...entries] = text.split(/^STARTCHAR\b/m);
  const box = numbers(header, "FONTBOUNDINGBOX");
  const advance = numbers(header, "DWIDTH")?.[0];
  const toUnicode = mapping(header);
  const glyphs = new Map<number, Glyph>();

  for (const entry of entries) {
    const code = numbers(entry, "ENCODING")?.[0];
    if (!Number.isInteger(code)) throw damaged("BDF", "a glyph has no ENCODING");
    if (code! >= 0) glyphs.set(toUnicode(code!), parseGlyph(entry, { box, advance }));
  }

  if (glyphs.size === 0) throw damaged("BDF", "it has no glyphs");
  return {
    ascent: checkMetric("BDF", numbers(header, "FONT_ASCENT")?.[0] ?? (box ? box[1] + box[3] : NaN), 0),
    descent: Math.max(0, checkMetric("BDF", numbers(header, "FONT_DESCENT")?.[0] ?? (box ? -box[3] : NaN))),
    glyph: (codePoint) => glyphs.get(codePoint),
  };
}
