import { Bitmap } from "./bitmap.ts";
import { brushFor, type Size } from "./pixels.ts";

/** The most text that any QR code holds. */
const MAX_LENGTH = 7089;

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
  const { encode } = await import("uqr");
  let modules: boolean[][];

  try {
    modules = encode(text.slice(0, MAX_LENGTH + 1), { ecc: "L", boostEcc: true, border: 0 }).data;
  } catch (cause) {
    throw new RangeError(`No QR code holds ${text.length} characters: shorten the text`, { cause });
  }

  const room = Math.floor(Math.min(width, height));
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
