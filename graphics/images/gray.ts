/** The form that every decoder gives its picture, and the limit on its size. */
import { FileError } from "../../support/errors.ts";
import type { Size } from "../pixels.ts";

/** A picture with a byte for each pixel, from 0 for dark to 255 for lit. */
export interface Gray extends Size {
  readonly levels: Uint8Array;
}

/** What each decoder returns. */
export interface Decoded extends Size {
  /** Made one at a time. A frame's levels may be overwritten by the next. */
  frames(): Iterable<Gray & { readonly ms?: number }>;
  readonly frameCount: number;
  /** How many times an animation plays. */
  readonly plays?: number;
  /** Whether black and white come back a little off. */
  readonly lossy?: boolean;
}

export const MAX_MEGAPIXELS = 120;

/** Decoders call this with the header's size, before they allocate. */
export function checkSize(format: string, width: number, height: number): void {
  if (!(width >= 1 && height >= 1)) throw new FileError("damaged", `the ${format} file has no pixels; export it again`);
  if (width * height <= MAX_MEGAPIXELS * 1e6) return;
  throw new FileError(
    "too-large",
    `${width}x${height} is over the limit of ${MAX_MEGAPIXELS} megapixels; shrink it first`,
  );
}

export function luma(red: number, green: number, blue: number): number {
  return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/** From RGBA, as if on black; or from the first three of every `stride` bytes if it is `opaque`. */
export function grayOf(pixels: ArrayLike<number>, { width, height }: Size, { opaque = false, stride = 4 } = {}): Gray {
  const levels = new Uint8Array(width * height);
  for (let index = 0; index < levels.length; index++) {
    const at = index * stride;
    const level = luma(pixels[at], pixels[at + 1], pixels[at + 2]);
    levels[index] = opaque ? level : (level * pixels[at + 3] + 127) / 255;
  }
  return { width, height, levels };
}

export function still(gray: Gray): Decoded {
  return { width: gray.width, height: gray.height, frameCount: 1, frames: () => [gray] };
}
