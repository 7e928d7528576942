import { viewOf } from "../../../support/bytes.ts";
import { damaged, truncated } from "../../../support/files.ts";
import { cellGlyph, checkMetric, type Font } from "../font.ts";

interface Header {
  start: number;
  count: number;
  width: number;
  height: number;
  /** Reads the table that follows the glyphs: the code points of each. */
  table?: (bytes: Uint8Array) => number[][];
}

/** Each entry lists code points, then perhaps sequences, which are skipped: text is composed before it is drawn. */
function entries(units: ArrayLike<number>, marks: { end: number; sequence: number }): number[][] {
  const all: number[][] = [];
  let entry: number[] = [];
  let skipping = false;

  for (const unit of Array.from(units)) {
    if (unit === marks.end) {
      all.push(entry);
      entry = [];
      skipping = false;
    } else if (unit === marks.sequence) {
      skipping = true;
    } else if (!skipping) {
      entry.push(unit);
    }
  }
  return all;
}

function version1([, , mode, height]: Uint8Array): Header {
  const table = (bytes: Uint8Array) =>
    entries(new Uint16Array(bytes.slice(0, bytes.length & ~1).buffer), { end: 0xffff, sequence: 0xfffe });
  return { start: 4, count: mode & 1 ? 512 : 256, width: 8, height, table: mode & 6 ? table : undefined };
}

function version2(bytes: Uint8Array): Header {
  const [start, flags, count, size, height, width] = [8, 12, 16, 20, 24, 28].map((at) =>
    viewOf(bytes).getUint32(at, true)
  );
  if (start < 32 || size !== Math.ceil(width / 8) * height) throw damaged("PSF", "its sizes disagree");

  const decoder = new TextDecoder();
  const table = (rest: Uint8Array) =>
    entries(rest, { end: 0xff, sequence: 0xfe })
      .map((entry) => Array.from(decoder.decode(Uint8Array.from(entry)), (letter) => letter.codePointAt(0)!));
  return { start, count, width, height, table: flags & 1 ? table : undefined };
}

/** A Linux console font. Without a Unicode table only its ASCII is used, since the rest could be any code page. */
export function parsePsf(bytes: Uint8Array): Font {
  if (bytes.length < 32) throw truncated("PSF");

  const { start, count, width, height, table } = bytes[0] === 0x36 ? version1(bytes) : version2(bytes);
  const size = Math.ceil(checkMetric("PSF", width, 1) / 8) * checkMetric("PSF", height, 1);
  const end = start + count * size;
  if (end > bytes.length) throw truncated("PSF");

  const codes = table?.(bytes.subarray(end)) ??
    Array.from({ length: count }, (_, code) => code >= 0x20 && code < 0x7f ? [code] : []);
  if (codes.length < count) throw truncated("PSF");

  const starts = new Map(
    codes.slice(0, count).flatMap((list, glyph) => list.map((code) => [code, start + glyph * size])),
  );
  // The format has no baseline; console fonts keep about a fifth of the cell below theirs.
  const descent = Math.round(height / 5);
  const cell = { width, height, ascent: height - descent };

  return {
    ascent: cell.ascent,
    descent,
    glyph(codePoint) {
      const at = starts.get(codePoint);
      return at === undefined ? undefined : cellGlyph(bytes.subarray(at, at + size), cell);
    },
  };
}
