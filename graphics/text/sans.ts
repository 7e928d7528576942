/** The built-in proportional fonts. Each takes the scripts and symbols that it lacks from fixed fonts. */
import { fromBase64 } from "../../support/bytes.ts";
import { builtinFont, defaultFont } from "./builtin.ts";
import { chainFonts, type Font, type Glyph, settled } from "./font.ts";

/** A font as `scripts/build_sans.ts` writes it. */
interface Packed {
  ascent: number;
  descent: number;
  /** Base64 of records: a big-endian 16-bit code point; a signed byte each for advance, left, top, width, height; rows. */
  glyphs: string;
}

const HEADER_BYTES = 7;

const FONTS: Record<string, { fallback: string; load(): Promise<{ default: Packed }> }> = {
  "sans-8": { fallback: "5x8", load: () => import("../fonts/sans-8.ts") },
  "sans-10": { fallback: "6x10", load: () => import("../fonts/sans-10.ts") },
  "sans-12": { fallback: "6x13", load: () => import("../fonts/sans-12.ts") },
  "sans-14": { fallback: "7x14", load: () => import("../fonts/sans-14.ts") },
  "sans-18": { fallback: "9x18", load: () => import("../fonts/sans-18.ts") },
  "sans-24": { fallback: "10x20", load: () => import("../fonts/sans-24.ts") },
  "sans-bold-10": { fallback: "6x10", load: () => import("../fonts/sans-bold-10.ts") },
  "sans-bold-12": { fallback: "6x13", load: () => import("../fonts/sans-bold-12.ts") },
  "sans-bold-14": { fallback: "7x14", load: () => import("../fonts/sans-bold-14.ts") },
  "sans-bold-18": { fallback: "9x18", load: () => import("../fonts/sans-bold-18.ts") },
  "sans-bold-24": { fallback: "10x20", load: () => import("../fonts/sans-bold-24.ts") },
  "sans-bold-34": { fallback: "10x20", load: () => import("../fonts/sans-bold-34.ts") },
  "sans-bold-48": { fallback: "10x20", load: () => import("../fonts/sans-bold-48.ts") },
};

export const sansNames: readonly string[] = Object.keys(FONTS);

function unpack({ ascent, descent, glyphs }: Packed): Font {
  const records = fromBase64(glyphs);
  const signed = new Int8Array(records.buffer, records.byteOffset, records.length);
  const rowBytes = (at: number) => Math.ceil(records[at + 5] / 8) * records[at + 6];

  const starts = new Map<number, number>();
  for (let at = 0; at < records.length; at += HEADER_BYTES + rowBytes(at)) {
    starts.set(records[at] << 8 | records[at + 1], at);
  }

  function glyph(codePoint: number): Glyph | undefined {
    const at = starts.get(codePoint);
    if (at === undefined) return undefined;

    const [advance, left, top, width, height] = signed.subarray(at + 2, at + HEADER_BYTES);
    return { advance, left, top, width, height, rows: records.subarray(at + HEADER_BYTES).subarray(0, rowBytes(at)) };
  }
  return settled({ ascent, descent, glyph });
}

async function load(name: string): Promise<Font> {
  const [{ default: packed }, fallback] = await Promise.all([FONTS[name].load(), builtinFont(FONTS[name].fallback)]);
  return chainFonts(unpack(packed), fallback, defaultFont);
}

const loaded = new Map<string, Promise<Font>>();

export function sansFont(name: string): Promise<Font> {
  if (!loaded.has(name)) loaded.set(name, load(name));
  return loaded.get(name)!;
}
