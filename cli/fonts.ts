/** The fonts that the tool draws with, and the size and place of its text. */
import { cacheable, FONT_SIZES, type Glyph, partsOf, traitsOf } from "../graphics/text/font.ts";
import { parseHex } from "../graphics/text/formats/hex.ts";
import { onceEach } from "../graphics/text/formats/load.ts";
import { nativeFont } from "../graphics/text/native/font.ts";
import { loadBidi, RIGHT_TO_LEFT } from "../graphics/text/scripts/bidi.ts";
import { chainFonts, defaultFont, type Font, loadFont } from "../mod.ts";
import { checkRange } from "../support/checks.ts";
import { invalid } from "../support/errors.ts";
import { isGranted } from "../support/runtime.ts";
import type { Flags } from "./flags/flags.ts";
import { report } from "./printing/output.ts";

const UNIFONT_HEX = "/usr/share/unifont/unifont.hex";
const UNIFONT_FOLDER = "/usr/share/fonts/opentype/unifont";
const UNIFONT_SIZE = 16;
const PAGE_FONT_SIZE = 12;
/** After this many, a stream of noise would only fill the log. */
const MAX_NAMED = 8;

const warn = onceEach(report);
const named = new Set<string>();

/** A system font is large, so it is read only for a character that no other font has. */
function whenNeeded(
  path: string,
  parse: (bytes: Uint8Array<ArrayBuffer>) => Font,
): (code: number) => Glyph | undefined {
  let font: Font | null | undefined;

  function read(): Font | null {
    try {
      return isGranted({ name: "read", path }) ? parse(Deno.readFileSync(path)) : null;
    } catch {
      return null;
    }
  }

  return (code) => {
    if (font === undefined) font = read();
    return font?.glyph(code);
  };
}

const parseOutline = (bytes: Uint8Array<ArrayBuffer>) => nativeFont(bytes, UNIFONT_SIZE, warn);
const fromHex = whenNeeded(UNIFONT_HEX, (bytes) => parseHex(new TextDecoder().decode(bytes)));
const fromLower = whenNeeded(`${UNIFONT_FOLDER}/unifont.otf`, parseOutline);
const fromUpper = whenNeeded(`${UNIFONT_FOLDER}/unifont_upper.otf`, parseOutline);

function nameMissing(letter: string): void {
  if (named.has(letter) || named.size === MAX_NAMED || /\p{Cc}/u.test(letter)) return;
  named.add(letter);

  const code = letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  const remedy = /\p{Co}/u.test(letter)
    ? "it belongs to an icon font, so name that with --font"
    : "sudo apt install fonts-unifont (it takes --allow-read and --allow-ffi), or name a font that has it with --font";
  report(`No font has "${letter}" (U+${code}), so it is a box: ${remedy}`);
}

function unifontWith(onMissing?: (letter: string) => void): Font {
  return cacheable(
    { ascent: 0, descent: 0, glyph: (code) => code > 0xffff ? fromUpper(code) : fromHex(code) ?? fromLower(code) },
    { isBidirectional: true, hasPlaceholders: true, warn, onMissing },
  );
}

const unifont = unifontWith(nameMissing);

/** Loads what Unifont needs to draw this text, since drawing cannot wait. */
export async function loadBidiFor(text: string): Promise<void> {
  if (RIGHT_TO_LEFT.test(text)) await loadBidi();
}

export function withFallbacks(font: Font): Font {
  return chainFonts(font, defaultFont, unifont);
}

export function hasOutlines(font: Font): boolean {
  return partsOf(font).some((part) => traitsOf(part).outline);
}

/** The fonts that `--font` names, at `--size`. */
export async function namedFonts(flags: Flags, { isForPages = false } = {}): Promise<Font | undefined> {
  const usualSize = isForPages ? PAGE_FONT_SIZE : FONT_SIZES.usual;
  const otherWay = isForPages ? "leave out --size" : "use --magnify";
  const size = checkRange("--size", flags.size ?? usualSize, [FONT_SIZES.least, FONT_SIZES.most]);
  const names = flags.font?.split(",").filter(Boolean) ?? [];
  const [first, ...others] = await Promise.all(names.map((name) => loadFont(name, { size, warn })));
  if (!first && flags.size !== undefined) throw invalid(`--size is for a font file: add --font FILE, or ${otherWay}`);
  if (!first) return undefined;

  const font = chainFonts(first, ...others);
  const height = font.ascent + font.descent;
  if (flags.size !== undefined && !hasOutlines(font) && Math.abs(height - size) > 2) {
    warn(`${names[0]} is a bitmap font of ${height} rows, which --size cannot scale: ${otherWay}`);
  }
  return font;
}

export async function fontFrom(flags: Flags): Promise<Font> {
  return withFallbacks(await namedFonts(flags) ?? defaultFont);
}

function exists(path: string): boolean {
  try {
    return isGranted({ name: "read", path }) && Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** For the letters that pages' own fonts lack. The loop warns of those that are still missing. */
export async function pageFont(flags: Flags): Promise<Font | undefined> {
  const font = await namedFonts(flags, { isForPages: true });
  if (![UNIFONT_HEX, UNIFONT_FOLDER].some(exists)) return font;

  // Any page may bring text that runs from right to left.
  await loadBidi();
  return font ? chainFonts(font, unifontWith()) : unifontWith();
}

export interface TextSizing {
  readonly font: Font;
  readonly scale: number;
  /** The rows that are lit, before scaling. Those above and below them may fall off the panel. */
  readonly ink?: { readonly top: number; readonly height: number };
}

/** Where text starts, so that the rows of it that count are at the top, middle or bottom. */
export function topOf(rows: { top: number; height: number }, scale: number, room: number, align: string): number {
  const share = ["top", "middle", "bottom"].indexOf(align) / 2;
  return (room - rows.height * scale) * share - rows.top * scale;
}
