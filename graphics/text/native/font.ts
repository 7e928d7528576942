/** A `Font` from any file that FreeType reads. */
import type { Raster } from "../../brush.ts";
import { boxGlyph, cacheable, type Font, type FontTraits, type Glyph, type Outline, rasterOf } from "../font.ts";
import { toUnicodeFrom } from "../formats/charsets.ts";
import { type Face, reopening } from "./face.ts";
import { loadHarfBuzz } from "./libraries.ts";
import { shapeFully, shapeSimply } from "./shaping.ts";

/** A cache that has grown to this many bytes starts again. */
const MAX_CACHED_BYTES = 2 * 2 ** 20;
const BYTES_PER_ENTRY = 400;
const MAX_CACHED_CODES = 4096;
/** Where symbol fonts, such as Wingdings, keep their first 256 characters. */
const SYMBOLS = 0xf000;

type Warn = (message: string) => void;

/** Finds the glyph index for a Unicode character. */
function indexerFor(face: () => Face, warn: Warn): (code: number) => number {
  if (face().isUnicode) return (code) => face().indexOf(code);

  const { charset } = face();
  if (charset === undefined) return (code) => face().indexOf(code) || (code < 256 ? face().indexOf(SYMBOLS + code) : 0);

  const toUnicode = toUnicodeFrom(charset, warn);
  const own = new Map(Array.from({ length: 256 }, (_, code) => [toUnicode(code), code]));
  return (code) => code < 256 && !own.has(code) ? 0 : face().indexOf(own.get(code) ?? code);
}

function cachedRenderer(face: () => Face): (index: number) => { glyph: Glyph; raster: Raster } | undefined {
  const cache = new Map<number, { glyph: Glyph; raster: Raster } | undefined>();
  let bytes = 0;

  return (index) => {
    const known = cache.get(index);
    if (known || cache.has(index)) return known;
    if (bytes > MAX_CACHED_BYTES) {
      cache.clear();
      bytes = 0;
    }

    const glyph = face().render(index);
    cache.set(index, glyph && { glyph, raster: rasterOf(glyph) });
    bytes += BYTES_PER_ENTRY + 2 * (glyph?.rows.length ?? 0);
    return cache.get(index);
  };
}

/** `bytes` must not change afterwards. */
export function nativeFont(bytes: Uint8Array<ArrayBuffer>, size: number, warn: Warn): Font {
  const face = reopening(bytes, size);
  const { ascent, descent, isScalable } = face();
  const findIndex = indexerFor(face, warn);
  const render = cachedRenderer(face);
  const indexes = new Map<number, number>();

  function indexOf(code: number): number {
    if (indexes.size > MAX_CACHED_CODES) indexes.clear();
    if (!indexes.has(code)) indexes.set(code, findIndex(code));
    return indexes.get(code)!;
  }

  const font: Font = {
    ascent,
    descent,
    glyph(codePoint) {
      const index = indexOf(codePoint);
      return index === 0 ? undefined : render(index)?.glyph;
    },
  };

  const isBidirectional = [0x5d0, 0x627, 0x710, 0x780, 0x7ca].some(indexOf);
  const traits: FontTraits = { warn, isBidirectional };
  if (!isScalable) return cacheable(font, traits);

  const hb = loadHarfBuzz();
  const find = (code: number) => ({ index: indexOf(code), advance: (font.glyph(code) ?? boxGlyph(font)).advance });
  const outline: Outline = {
    isComplete: hb !== null,
    hasAscii: Array.from({ length: 95 }, (_, at) => 0x20 + at).every(indexOf),
    resized: (other) => nativeFont(bytes, other, warn),
    shape(text, rightToLeft) {
      const placements = hb ? shapeFully(hb, face(), text, rightToLeft) : shapeSimply(face(), text, rightToLeft, find);
      return placements.map(({ index, cluster, x, y, advance }) => {
        const { glyph, raster } = render(index) ?? { glyph: boxGlyph(font), raster: rasterOf(boxGlyph(font)) };
        return { raster, dx: x + glyph.left, dy: -Math.round(y) - glyph.top, advance, cluster };
      });
    },
  };
  // A text font's soft hyphen is an ordinary one, to be shown only where a line breaks.
  return cacheable(font, { ...traits, outline, hasPlaceholders: indexOf(0xad) !== 0 && indexOf(0x2d) !== 0 });
}
