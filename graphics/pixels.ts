/** How a picture is stored, clipped and copied. */
import { copyOf, sameBytes } from "../support/bytes.ts";
import { checkChoice } from "../support/checks.ts";
import { Brush, type Edges, type Ink, type Raster } from "./brush.ts";

/** A width and a height, in pixels. */
export interface Size {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
}

/** A rectangle, by its top left corner and its size. */
export interface Box extends Size {
  /** The left edge. */
  readonly x: number;
  /** The top edge. */
  readonly y: number;
}

/** How one bitmap is copied onto another. */
export interface BlitOptions {
  /** Leaves what is under the source's dark pixels. */
  transparent?: boolean;
  /** Copies only where this is lit, so that a sprite can have both dark and clear parts. */
  mask?: Pixels;
  /** What the source's lit pixels do. Default "lit". */
  ink?: Ink;
}

const MAX_PIXELS = 2 ** 28;

/** Rounds a coordinate. */
export function whole(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`A coordinate or size is ${value}: it must be a finite number`);
  return Math.round(value);
}

const INKS: readonly Ink[] = ["lit", "dark", "invert"];

/** Set by `Pixels`, which keeps its clip private from everyone but the drawing functions. */
let clipOf: (pixels: Pixels) => Edges;

/** A brush for the clip that a picture has now. */
export function brushFor(pixels: Pixels, ink: Ink = "lit"): Brush {
  return new Brush(pixels, clipOf(pixels), checkChoice("ink", ink, INKS, RangeError));
}

/** The part of a picture where a mask, laid over its top left corner, is lit. */
function masked(source: Pixels, mask: Pixels): { shown: Raster; covered: Raster } {
  const { width, height } = source;
  const covered = new Pixels(width, height);
  brushFor(covered).stamp(mask, 0, 0);
  return { covered, shown: { width, height, bytes: source.bytes.map((byte, at) => byte & covered.bytes[at]) } };
}

function copyOfPixels({ width, height, bytes }: Pixels): Raster {
  return { width, height, bytes: copyOf(bytes) };
}

/** One bit for each pixel, and the operations that depend on how they are stored. `Bitmap` adds the drawing. */
export class Pixels {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** As the chips store them: for each page of 8 rows, a byte for each column, with bit 0 at the top. */
  readonly bytes: Uint8Array;
  readonly #everywhere: Edges;
  #clip: Edges;

  static {
    clipOf = (pixels) => pixels.#clip;
  }

  /** Starts dark. */
  constructor(width: number, height: number) {
    if (![width, height].every((side) => Number.isInteger(side) && side >= 0) || width * height > MAX_PIXELS) {
      throw new RangeError(`A bitmap cannot be ${width}x${height}: use whole sides, with at most 2^28 pixels in all`);
    }

    this.width = width;
    this.height = height;
    this.bytes = new Uint8Array(width * Math.ceil(height / 8));
    this.#everywhere = { left: 0, top: 0, right: width, bottom: height };
    this.#clip = this.#everywhere;
  }

  /** Whether a pixel is lit. Those off the edge are dark. */
  getPixel(x: number, y: number): boolean {
    x = whole(x);
    y = whole(y);
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return false;
    return (this.bytes[(y >> 3) * this.width + x] >> (y & 7) & 1) === 1;
  }

  /** Lights or darkens a pixel. */
  setPixel(x: number, y: number, lit = true): void {
    new Brush(this, this.#clip, lit ? "lit" : "dark").dot(whole(x), whole(y));
  }

  /** Darkens everything, or all that a clip allows. */
  clear(): void {
    if (this.#clip === this.#everywhere) this.bytes.fill(0);
    else brushFor(this, "dark").fill(0, 0, this.width, this.height);
  }

  /** Confines all that `draw` does, before it returns, to a box. Clips nest. */
  clip({ x, y, width, height }: Box, draw: () => void): void {
    const outer = this.#clip;
    this.#clip = {
      left: Math.max(outer.left, whole(x)),
      top: Math.max(outer.top, whole(y)),
      right: Math.min(outer.right, whole(x) + whole(width)),
      bottom: Math.min(outer.bottom, whole(y) + whole(height)),
    };

    try {
      draw();
    } finally {
      this.#clip = outer;
    }
  }

  /** Copies another bitmap, with its top left corner at x, y. */
  blit(source: Pixels, x = 0, y = 0, { transparent = false, mask, ink = "lit" }: BlitOptions = {}): void {
    const brush = brushFor(this, ink);
    const left = whole(x);
    const top = whole(y);
    const parts = mask && masked(source, mask);
    const shown = parts?.shown ?? (source === this ? copyOfPixels(this) : source);

    if (!transparent && ink !== "invert") {
      const behind = brushFor(this, ink === "lit" ? "dark" : "lit");
      if (parts) behind.stamp(parts.covered, left, top);
      else behind.fill(left, top, source.width, source.height);
    }
    brush.stamp(shown, left, top);
  }

  /** Moves the picture, or the clipped part of it, right and down. What comes into view is dark. */
  scroll(dx: number, dy: number): void {
    const across = whole(dx);
    const down = whole(dy);
    const before = copyOfPixels(this);
    const { left, top, right, bottom } = this.#clip;

    this.clear();
    const moved = { x: left + across, y: top + down, width: right - left, height: bottom - top };
    this.clip(moved, () => brushFor(this).stamp(before, across, down));
  }

  /** Whether another bitmap has the same size and pixels. */
  equals(other: Pixels): boolean {
    return other.width === this.width && other.height === this.height && sameBytes(this.bytes, other.bytes);
  }

  /** A line for each row, with `#` for lit and `.` for dark. */
  toString(): string {
    const row = (y: number) => Array.from({ length: this.width }, (_, x) => this.getPixel(x, y) ? "#" : ".").join("");
    return Array.from({ length: this.height }, (_, y) => row(y)).join("\n");
  }
}
