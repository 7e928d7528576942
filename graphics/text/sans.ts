/** The built-in proportional fonts. Each takes the scripts and symbols that it lacks from fixed fonts. */
import { fromBase64 } from "../../support/bytes.ts";
import { builtinFont, defaultFont } from "./builtin.ts";
import { cacheable, chainFonts, enlarged, type Font, type Glyph } from "./font.ts";

/** A font as `scripts/build_sans.ts` writes it. */
interface Packed {
  ascent: number;
  descent: number;
  /** Base64 of records: a big-endian 16-bit code point; a signed byte each for advance, left, top, width, height; rows. */
  glyphs: string;
}

const HEADER_BYTES = 7;

const FONTS: Record<string, () => Promise<{ default: Packed }>> = {
  "sans-8": () => import("../fonts/sans-8.ts"),
  "sans-10": () => import("../fonts/sans-10.ts"),
  "sans-12": () => import("../fonts/sans-12.ts"),
  "sans-14": () => import("../fonts/sans-14.ts"),
  "sans-18": () => import("../fonts/sans-18.ts"),
  "sans-24": () => import("../fonts/sans-24.ts"),
  "sans-bold-10": () => import("../fonts/sans-bold-10.ts"),
  "sans-bold-12": () => import("../fonts/sans-bold-12.ts"),
  "sans-bold-14": () => import("../fonts/sans-bold-14.ts"),
  "sans-bold-18": () => import("../fonts/sans-bold-18.ts"),
  "sans-bold-24": () => import("../fonts/sans-bold-24.ts"),
  "sans-bold-34": () => import("../fonts/sans-bold-34.ts"),
  "sans-bold-48": () => import("../fonts/sans-bold-48.ts"),
};

export const sansNames: readonly string[] = Object.keys(FONTS);

function unpack({ ascent, descent, glyphs }: Packed): Font {
  const records = fromBase64(glyphs);
  const signed = new Int8Array(records.buffer, records.byteOffset, records.length);
  const rowBytes = (at: number) => Math.ceil(records[at + 5] / 8) * records[at + 6];

  // An index for each font would take memory, and glyphs are cached once they are drawn.
  function startOf(codePoint: number): number | undefined {
    for (let at = 0; at < records.length; at += HEADER_BYTES + rowBytes(at)) {
      if ((records[at] << 8 | records[at + 1]) === codePoint) return at;
    }
    return undefined;
  }

  function glyph(codePoint: number): Glyph | undefined {
    const at = startOf(codePoint);
    if (at === undefined) return undefined;

    const [advance, left, top, width, height] = signed.subarray(at + 2, at + HEADER_BYTES);
    return { advance, left, top, width, height, rows: records.subarray(at + HEADER_BYTES).subarray(0, rowBytes(at)) };
  }
  return cacheable({ ascent, descent, glyph });
}

/** The large fixed fonts would take megabytes for letters that are seldom drawn, so the default one is enlarged. */
async function fallbackFor({ ascent }: Packed): Promise<Font> {
  const scale = Math.floor(ascent / defaultFont.ascent);
  if (scale === 1) return ascent > 10 ? await builtinFont("6x13") : defaultFont;

  function glyph(codePoint: number): Glyph | undefined {
    const small = defaultFont.glyph(codePoint);
    return small && enlarged(small, scale);
  }
  return cacheable({ ascent: scale * defaultFont.ascent, descent: scale * defaultFont.descent, glyph }, {
    hasPlaceholders: true,
  });
}

async function load(name: string): Promise<Font> {
  const { default: packed } = await FONTS[name]();
  return chainFonts(unpack(packed), await fallbackFor(packed), defaultFont);
}

const loaded = new Map<string, Promise<Font>>();

export function sansFont(name: string): Promise<Font> {
  if (!loaded.has(name)) loaded.set(name, load(name));
  return loaded.get(name)!;
}
