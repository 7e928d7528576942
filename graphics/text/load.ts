/** Finds a font by its name, or tells a font file's format. */
import { decodeText } from "../../support/encoding.ts";
import { FileError } from "../../support/errors.ts";
import { gunzipped, nameOf, parseSource, type Source, startsWith } from "../../support/files.ts";
import { builtinFont, fontNames } from "./builtin.ts";
import { type Font, settled } from "./font.ts";

async function parseFont(file: Uint8Array): Promise<Font> {
  const bytes = await gunzipped(file);
  if (startsWith(bytes, "\x36\x04") || startsWith(bytes, "\x72\xb5\x4a\x86")) {
    return (await import("./formats/psf.ts")).parsePsf(bytes);
  }

  // Only comments in these formats go beyond ASCII, so a guessed encoding cannot change a glyph.
  const { text } = decodeText(bytes);
  const head = text.slice(0, 8192);
  if (/^[ \t]*STARTFONT\b/m.test(head)) return (await import("./formats/bdf.ts")).parseBdf(text);
  if (/^[ \t]*[\da-f]{4,6}:[\da-f]{2}/im.test(head)) return (await import("./formats/hex.ts")).parseHex(text);

  const remedy = startsWith(bytes, "\x01fcp") ? "pcf2bdf" : "otf2bdf or FontForge";
  throw new FileError("unknown-format", `it is not a BDF, PSF or Unifont .hex font; convert it with ${remedy}`);
}

/**
 * A built-in font by name, such as "10x20", or a BDF, PSF or Unifont `.hex` file, gzipped or not.
 *
 * @throws {FileError} If it cannot be read.
 */
export async function loadFont(source: Source): Promise<Font> {
  if (typeof source === "string" && fontNames.includes(source)) return await builtinFont(source);
  if (typeof source === "string" && /^\d+x\d+$/.test(source)) {
    throw new FileError("unreadable", `${source}: there is no such built-in font; choose from ${fontNames.join(", ")}`);
  }
  return settled(await parseSource(source, nameOf(source, "Font data"), parseFont));
}
