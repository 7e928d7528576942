// @ts-types="@types/omggif"
import { GifReader } from "omggif";
import { FileError } from "../../../../support/errors.ts";
import { type Decoded, type Gray, luma } from "../../gray.ts";
import { type GifImage, splitGif } from "./blocks.ts";

const TO_BACKGROUND = 2;
const TO_PREVIOUS = 3;
/** Each frame costs the whole screen, however small its image. This allows about 5,000 frames of full HD. */
const MAX_GIGAPIXELS = 10;

/** Calls `visit` with the index on the screen and the index in the image of each pixel that they share. */
function overlap(screen: Gray, image: GifImage, visit: (to: number, from: number) => void): void {
  const width = Math.min(image.width, screen.width - image.x);
  const height = Math.min(image.height, screen.height - image.y);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) visit((image.y + y) * screen.width + image.x + x, y * image.width + x);
  }
}

export function decode(bytes: Uint8Array): Decoded {
  const { width, height, images, repeats } = splitGif(bytes);
  if (width * height * images.length > MAX_GIGAPIXELS * 1e9) {
    throw new FileError(
      "too-large",
      `its frames are over the limit of ${MAX_GIGAPIXELS} gigapixels in all; shrink it first`,
    );
  }

  const untimed = repeats !== undefined && images.every(({ ms }) => ms === 0);
  // Otherwise an image with no delay is a layer of the next frame.
  const endsFrame = (image: GifImage) => untimed || image.ms > 0 || image === images.at(-1);

  return {
    width,
    height,
    frameCount: images.filter(endsFrame).length,
    plays: repeats === 0 ? Infinity : (repeats ?? 0) + 1,
    *frames() {
      const levels = new Uint8Array(width * height);
      const alpha = new Uint8Array(width * height);
      const screen = { width, height, levels, alpha };

      for (const image of images) {
        const before = image.disposal === TO_PREVIOUS ? structuredClone(screen) : undefined;
        const rgba = new Uint8Array(4 * image.width * image.height);
        new GifReader(image.file()).decodeAndBlitFrameRGBA(0, rgba);

        overlap(screen, image, (to, from) => {
          if (rgba[4 * from + 3] === 0) return;
          levels[to] = luma(rgba[4 * from], rgba[4 * from + 1], rgba[4 * from + 2]);
          alpha[to] = 255;
        });

        if (endsFrame(image)) yield { ...screen, ms: image.ms || undefined };
        if (image.disposal === TO_BACKGROUND) {
          overlap(screen, image, (to) => {
            levels[to] = 0;
            alpha[to] = 0;
          });
        }
        if (before) {
          levels.set(before.levels);
          alpha.set(before.alpha);
        }
      }
    },
  };
}
