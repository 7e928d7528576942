/** A picture in the middle of its box. */
import { Bitmap, type Box, type Size } from "../../../mod.ts";

/** The burn-in shift takes this much from a picture that was made for the whole glass. Scaling it would cost more. */
const MOST_CROPPED = 2;

/** A pixel is lit from this share of those that it stands for, so that thin lines last. */
const LEAST_LIT = 0.3;

function shrunk(bitmap: Bitmap, { width, height }: Size): Bitmap {
  const step = Math.max(bitmap.width / width, bitmap.height / height);
  const small = new Bitmap(Math.ceil(bitmap.width / step), Math.ceil(bitmap.height / step));
  const counts = new Uint32Array(small.width * small.height);

  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++) {
      if (bitmap.getPixel(x, y)) counts[Math.floor(y / step) * small.width + Math.floor(x / step)]++;
    }
  }
  for (const [at, count] of counts.entries()) {
    small.setPixel(at % small.width, Math.floor(at / small.width), count >= LEAST_LIT * step * step);
  }
  return small;
}

export function drawPicture(canvas: Bitmap, picture: Bitmap, box: Box): void {
  const excess = Math.max(picture.width - box.width, picture.height - box.height);
  const bitmap = excess > MOST_CROPPED ? shrunk(picture, box) : picture;
  canvas.blit(bitmap, box.x + (box.width - bitmap.width >> 1), box.y + (box.height - bitmap.height >> 1));
}
