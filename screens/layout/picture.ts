/** A picture in the middle of its box. */
import { Bitmap, type Box, type Size } from "../../mod.ts";

/** The burn-in shift takes this much from a picture that was made for the whole glass. Scaling it would cost more. */
const MOST_CROPPED = 2;

function shrunk(bitmap: Bitmap, { width, height }: Size): Bitmap {
  const step = Math.max(bitmap.width / width, bitmap.height / height);
  const small = new Bitmap(Math.ceil(bitmap.width / step), Math.ceil(bitmap.height / step));
  for (let y = 0; y < small.height; y++) {
    for (let x = 0; x < small.width; x++) {
      small.setPixel(x, y, bitmap.getPixel(Math.floor((x + 0.5) * step), Math.floor((y + 0.5) * step)));
    }
  }
  return small;
}

export function drawPicture(canvas: Bitmap, picture: Bitmap, box: Box): void {
  const excess = Math.max(picture.width - box.width, picture.height - box.height);
  const bitmap = excess > MOST_CROPPED ? shrunk(picture, box) : picture;
  canvas.blit(bitmap, box.x + (box.width - bitmap.width >> 1), box.y + (box.height - bitmap.height >> 1));
}
