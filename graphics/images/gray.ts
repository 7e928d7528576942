/** The form that every decoder gives its picture, and the limit on its size. */
import { FileError } from "../../support/errors.ts";
import type { Size } from "../pixels.ts";

/** A picture with a byte for each pixel, from 0 for dark to 255 for lit, as it looks on black. */
export interface Gray extends Size {
  readonly levels: Uint8Array;
  /** From 0 for clear to 255 for opaque. */
  readonly alpha?: Uint8Array;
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
  /** A drawing has this instead of frames. It is scaled to one size, of which the middle that fits a box is drawn. */
  draw?(scaled: Size, box: Size, ink: "black" | "white"): Gray;
  /** What of the file is not shown. */
  readonly losses?: readonly string[];
  /** How many bytes follow the picture, in a format that `findEnd` does not know. */
  readonly unreadBytes?: number;
}

/**
 * How an array's bytes make a picture: row by row with the top bit leftmost, row by row with the lowest bit leftmost as
 * in an XBM, or in pages of 8 rows with the lowest bit on top, as the panels hold it.
 */
export type ByteOrder = "rows" | "xbm" | "pages";

/** What an array in C or Python may leave unsaid. Other formats ignore these. */
export interface ArrayOptions {
  /** Default: the order that the file states or that its count of values allows, and otherwise "rows". */
  order?: ByteOrder;
  /** The size of one frame. Default: the size that the file mentions. */
  arraySize?: Size;
}

/** The tool lowers this for a display that must not stand still while a picture is decoded. */
export const limit = { megapixels: 120 };

/** Decoders call this with the header's size, before they allocate. */
export function checkSize(format: string, width: number, height: number): void {
  if (!(width >= 1 && height >= 1)) throw new FileError("damaged", `the ${format} file has no pixels; export it again`);
  if (width * height <= limit.megapixels * 1e6) return;
  throw new FileError(
    "too-large",
    `${width}x${height} is over the limit of ${limit.megapixels} megapixels; shrink it first`,
  );
}

export function luma(red: number, green: number, blue: number): number {
  return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/** A level as it looks through its alpha, on black. */
export function onBlack(level: number, alpha: number): number {
  return (level * alpha + 127) / 255 | 0;
}

/** From grey, grey and alpha, RGB or RGBA, by the number of `channels`. */
export function grayOf(pixels: Uint8Array, { width, height }: Size, channels = 4): Gray {
  const levels = new Uint8Array(width * height);
  const alpha = channels % 2 === 0 ? new Uint8Array(width * height) : undefined;

  for (let index = 0; index < levels.length; index++) {
    const at = index * channels;
    const level = channels < 3 ? pixels[at] : luma(pixels[at], pixels[at + 1], pixels[at + 2]);
    if (alpha) alpha[index] = pixels[at + channels - 1];
    levels[index] = alpha ? onBlack(level, alpha[index]) : level;
  }
  return { width, height, levels, alpha };
}

export function still(gray: Gray): Decoded {
  return { width: gray.width, height: gray.height, frameCount: 1, frames: () => [gray] };
}
