import { Bitmap } from "./bitmap.ts";
import { brushFor, type Size } from "./pixels.ts";

/** The most text that any QR code holds. */
const MAX_LENGTH = 7089;
const MAX_MARKED_BYTES = 2952;

/** It has a mark that says "UTF-8", without which scanners guess the charset. uqr cannot write that mark. */
async function markedAsUtf8(text: string): Promise<boolean[][] | undefined> {
  const { generate, mode } = await import("lean-qr");
  if (new TextEncoder().encode(text).length > MAX_MARKED_BYTES) return undefined;

  const code = generate(mode.utf8(text));
  return Array.from({ length: code.size }, (_, y) => Array.from({ length: code.size }, (_, x) => code.get(x, y)));
}

/** The mark takes 12 bits, so it is left out where only that makes the code fit. */
async function modulesOf(text: string, room: number): Promise<boolean[][]> {
  const start = text.slice(0, MAX_LENGTH + 1);
  const marked = /\P{ASCII}/u.test(start) ? await markedAsUtf8(start) : undefined;
  if (marked && marked.length <= room) return marked;

  const { encode } = await import("uqr");
  try {
    return encode(start, { ecc: "L", boostEcc: true, border: 0 }).data;
  } catch (cause) {
    throw new RangeError(`No QR code holds ${text.length} characters: shorten the text`, { cause });
  }
}

/**
 * A QR code, as large as fits in `size`: dark modules on a lit margin, as scanners expect.
 *
 * ```ts
 * import { Bitmap, qrCode } from "@oledkit/oled/graphics";
 *
 * const canvas = new Bitmap(128, 64);
 * canvas.blit(await qrCode("https://example.com", canvas), 0, 0);
 * ```
 */
export async function qrCode(text: string, { width, height }: Size): Promise<Bitmap> {
  const room = Math.floor(Math.min(width, height));
  const modules = await modulesOf(text, room - 2);
  const least = modules.length + 2;
  const scale = Math.floor(room / least);

  if (scale < 1) {
    const remedy = modules.length > 21 ? "shorten the text or use a larger panel" : "use a larger panel";
    throw new RangeError(`This QR code needs ${least}x${least} pixels, but has ${width}x${height}: ${remedy}`);
  }

  const margin = Math.min(4 * scale, Math.floor((room - modules.length * scale) / 2));
  const side = modules.length * scale + 2 * margin;
  const code = new Bitmap(side, side);
  code.rect(0, 0, side, side, { fill: true });
  const brush = brushFor(code, "dark");

  for (const [y, row] of modules.entries()) {
    for (const [x, dark] of row.entries()) {
      if (dark) brush.fill(margin + x * scale, margin + y * scale, scale, scale);
    }
  }
  return code;
}
