// @ts-types="@types/omggif"
import { GifReader } from "omggif";
import { type Decoded, type Gray, grayOf } from "../../gray.ts";
import { checkFrameCount, compose } from "../../layers.ts";
import { splitGif } from "./blocks.ts";

export function decode(bytes: Uint8Array): Decoded {
  const { width, height, images, repeats, unreadBytes } = splitGif(bytes);
  checkFrameCount({ width, height }, images.length);

  const isUntimed = repeats !== undefined && images.every(({ ms }) => ms === 0);
  // Otherwise an image with no delay is a layer of the next frame.
  const endsFrame = (_: unknown, index: number) => isUntimed || images[index].ms > 0 || index === images.length - 1;

  function pixelsOf(index: number): Gray {
    const image = images[index];
    const rgba = new Uint8Array(4 * image.width * image.height);
    new GifReader(image.file()).decodeAndBlitFrameRGBA(0, rgba);
    return grayOf(rgba, image);
  }

  return {
    width,
    height,
    unreadBytes,
    frameCount: images.filter(endsFrame).length,
    plays: repeats === 0 ? Infinity : (repeats ?? 0) + 1,
    frames: () => compose({ width, height }, images, pixelsOf).filter(endsFrame),
  };
}
