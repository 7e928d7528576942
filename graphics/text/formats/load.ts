/** Finds a font by its name, or tells a font file's format. */
import { decodeText } from "../../../support/encoding.ts";
import { FileError } from "../../../support/errors.ts";
import { gunzipped, nameOf, parseSource, type Source, startsWith } from "../../../support/files.ts";
import { isDeno, isGranted, needDeno } from "../../../support/runtime.ts";
import { builtinFont, fontNames } from "../builtin.ts";
import { sansFont, sansNames } from "../sans.ts";
import { cacheable, type Font, FONT_SIZES, traitsOf } from "../font.ts";
import { loadBidi } from "../scripts/bidi.ts";

/** How a font is loaded. */
export interface FontOptions {
  /** An outline font's size in pixels, as in Pillow: from 1 to 512, and 10 by default. Others keep their nearest. */
  size?: number;
  /** Told once of each thing that may come out wrong, such as an unknown encoding. Default `console.warn`. */
  warn?: (message: string) => void;
}

/** How TrueType, OpenType, their collections, WOFF, WOFF2 and PCF begin. */
const FOR_FREETYPE = ["\0\x01\0\0", "true", "OTTO", "ttcf", "wOFF", "wOF2", "\x01fcp"];

function unknownFormat(head: string): FileError {
  const reason = /\b(u?int8_t|unsigned char|GFXfont)\b/.test(head)
    ? "it is C source, as for Adafruit GFX or u8g2; use the TTF or BDF file that it was made from"
    : "it is not a TTF, OTF, TTC, WOFF, OTB, PCF, BDF, PSF or Unifont .hex font; convert it with FontForge";
  return new FileError("unknown-format", reason);
}

async function parseFont(file: Uint8Array, { size, warn }: Required<FontOptions>): Promise<Font> {
  const bytes = await gunzipped(file);
  if (FOR_FREETYPE.some((magic) => startsWith(bytes, magic))) {
    needDeno("A font that FreeType reads");
    return (await import("../native/font.ts")).nativeFont(new Uint8Array(bytes), size, warn);
  }

  const known = (font: Font, hasPlaceholders = false) => {
    const isBidirectional = [0x5d0, 0x627, 0x628, 0xfe8d].some((code) => font.glyph(code));
    return cacheable(font, { warn, isBidirectional, hasPlaceholders });
  };
  if (startsWith(bytes, "\x36\x04") || startsWith(bytes, "\x72\xb5\x4a\x86")) {
    return known((await import("./psf.ts")).parsePsf(bytes));
  }

  // Only comments in these formats go beyond ASCII, so a guessed encoding cannot change a glyph.
  const { text } = decodeText(bytes);
  const head = text.slice(0, 8192);
  if (/^[ \t]*STARTFONT\b/m.test(head)) return known((await import("./bdf.ts")).parseBdf(text, warn));
  if (!/^[ \t]*[\da-f]{4,6}:[\da-f]{2}/im.test(head)) throw unknownFormat(head);

  // Unifont itself has a picture of every control code's name.
  const font = (await import("./hex.ts")).parseHex(text);
  return known(font, font.glyph(0x200b) !== undefined);
}

/** The path of the installed font with a name that the working folder lacks. Any other failure is passed on. */
async function installedInstead(source: Source, error: Error): Promise<string> {
  const isMissing = (error.cause as { code?: string } | undefined)?.code === "ENOENT";
  if (!isDeno || !isMissing || typeof source !== "string" || /[/\\]/.test(source)) throw error;

  const path = (await import("./installed.ts")).findInstalled(source);
  if (path) return path;

  const reason = isGranted({ name: "read" })
    ? "there is no such file here or among the installed fonts; give its path, or install it"
    : "there is no such file here; to look among the installed fonts, run with --allow-read";
  throw new FileError("unreadable", `${source}: ${reason}`, { cause: error.cause });
}

/** Passes each message on only once. */
export function onceEach(tell: (message: string) => void): (message: string) => void {
  const told = new Set<string>();
  return (message) => {
    if (!told.has(message)) tell(message);
    told.add(message);
  };
}

/**
 * A built-in font by name, such as "10x20" or "sans-bold-24", or a font file, gzipped or not. A file name with no folder
 * is looked for in the working folder, and then among the installed fonts. BDF, PSF and Unifont `.hex` need nothing
 * more. TTF, OTF, TTC, WOFF, WOFF2, OTB and PCF need the system's FreeType and `--allow-ffi`.
 *
 * @throws {FileError} If it cannot be read.
 */
export function loadFont(source: Source, options?: FontOptions): Promise<Font>;
/** A font at its usual size, as in `names.map(loadFont)`. */
export function loadFont(source: Source): Promise<Font>;
export async function loadFont(source: Source, options: FontOptions = {}): Promise<Font> {
  const { size = FONT_SIZES.usual, warn = console.warn } = options;
  if (!Number.isInteger(size) || size < FONT_SIZES.least || size > FONT_SIZES.most) {
    throw new RangeError(`A font's size is ${size}: it must be a whole number from 1 to ${FONT_SIZES.most}`);
  }

  if (typeof source === "string" && fontNames.includes(source)) return await builtinFont(source);
  if (typeof source === "string" && sansNames.includes(source)) return await sansFont(source);
  if (typeof source === "string" && /^(\d+x\d+|sans(-bold)?-\d+)$/.test(source)) {
    const names = source.startsWith("sans") ? sansNames : fontNames;
    throw new FileError("unreadable", `${source}: there is no such built-in font; choose from ${names.join(", ")}`);
  }

  const name = nameOf(source, "Font data");
  const warnOnce = onceEach((message) => warn(`${name}: ${message}`));
  const read = (file: Source) => parseSource(file, name, (bytes) => parseFont(bytes, { size, warn: warnOnce }));
  const font = await read(source).catch(async (error) => read(await installedInstead(source, error)));
  if (traitsOf(font).isBidirectional) await loadBidi();
  return font;
}
