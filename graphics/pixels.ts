/** How a picture is stored, clipped and inked. */
import { checkChoice } from "../support/checks.ts";

/** What drawing does to a pixel. */
export type Ink = "lit" | "dark" | "invert";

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

/** A rectangle by its edges. The right and bottom ones are outside it. */
export interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const MAX_PIXELS = 2 ** 28;

/** Rounds a coordinate. */
export function whole(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`A coordinate or size is ${value}: it must be a finite number`);
  return Math.round(value);
}

const INKS: readonly Ink[] = ["lit", "dark", "invert"];

/** Set by `Pixels`, which keeps its clip private from everyone but the drawing functions. */
let currentClip: (pixels: Pixels) => Edges | undefined;

/** Where drawing has an effect now. */
export function clipOf(pixels: Pixels): Edges {
  return currentClip(pixels) ?? { left: 0, top: 0, right: pixels.width, bottom: pixels.height };
}

function within(clip: Edges, x: number, y: number, width: number, height: number): Edges {
  return {
    left: Math.max(clip.left, x),
    top: Math.max(clip.top, y),
    right: Math.min(clip.right, x + width),
    bottom: Math.min(clip.bottom, y + height),
  };
}

/** The bits of a page that lie between two edges. */
function rowsIn(page: number, { top, bottom }: Edges): number {
  return 0xff << Math.max(0, top - page * 8) & 0xff >> Math.max(0, page * 8 + 8 - bottom);
}

function inked(byte: number, bits: number, ink: Ink): number {
  if (ink === "lit") return byte | bits;
  return ink === "dark" ? byte & ~bits : byte ^ bits;
}

/** Eight rows of one column from any row on, with darkness outside. */
function eightRows({ bytes, width }: Pixels, x: number, y: number): number {
  if (x >= width) return 0;
  const at = (y >> 3) * width + x;
  return ((bytes[at] ?? 0) | (bytes[at + width] ?? 0) << 8) >> (y & 7) & 0xff;
}

/** Inks a rectangle whose coordinates are already whole. */
export function paint(pixels: Pixels, x: number, y: number, width: number, height: number, ink: Ink = "lit"): void {
  checkChoice("ink", ink, INKS, RangeError);
  const edges = within(clipOf(pixels), x, y, width, height);
  if (edges.top >= edges.bottom) return;

  for (let page = edges.top >> 3; page * 8 < edges.bottom; page++) {
    const bits = rowsIn(page, edges);
    const row = page * pixels.width;
    for (let at = row + edges.left; at < row + edges.right; at++) pixels.bytes[at] = inked(pixels.bytes[at], bits, ink);
  }
}

/** One bit for each pixel, and the operations that depend on how they are stored. `Bitmap` adds the drawing. */
export class Pixels {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** As the chips store them: for each page of 8 rows, a byte for each column, with bit 0 at the top. */
  readonly bytes: Uint8Array;
  #clip?: Edges;

  static {
    currentClip = (pixels) => pixels.#clip;
  }

  /** Starts dark. */
  constructor(width: number, height: number) {
    if (![width, height].every((side) => Number.isInteger(side) && side >= 0) || width * height > MAX_PIXELS) {
      throw new RangeError(`A bitmap cannot be ${width}x${height}: use whole sides, with at most 2^28 pixels in all`);
    }

    this.width = width;
    this.height = height;
    this.bytes = new Uint8Array(width * Math.ceil(height / 8));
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
    x = whole(x);
    y = whole(y);

    const clip = this.#clip;
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    if (clip && (x < clip.left || y < clip.top || x >= clip.right || y >= clip.bottom)) return;

    const at = (y >> 3) * this.width + x;
    this.bytes[at] = inked(this.bytes[at], 1 << (y & 7), lit ? "lit" : "dark");
  }

  /** Darkens everything, or all that a clip allows. */
  clear(): void {
    if (this.#clip) paint(this, 0, 0, this.width, this.height, "dark");
    else this.bytes.fill(0);
  }

  /** Confines all that `draw` does, before it returns, to a box. Clips nest. */
  clip({ x, y, width, height }: Box, draw: () => void): void {
    const outer = this.#clip;
    this.#clip = within(clipOf(this), whole(x), whole(y), whole(width), whole(height));
    try {
      draw();
    } finally {
      this.#clip = outer;
    }
  }

  /** Copies another bitmap, with its top left corner at x, y. */
  blit(source: Pixels, x = 0, y = 0, { transparent = false, mask, ink = "lit" }: BlitOptions = {}): void {
    checkChoice("ink", ink, INKS, RangeError);
    x = whole(x);
    y = whole(y);
    if (source === this) source = this.#copy();

    const edges = within(clipOf(this), x, y, source.width, source.height);
    if (edges.top >= edges.bottom) return;

    const opaque = !transparent && ink !== "invert";
    const behind = ink === "lit" ? "dark" : "lit";

    for (let page = edges.top >> 3; page * 8 < edges.bottom; page++) {
      const rows = rowsIn(page, edges);
      for (let column = edges.left; column < edges.right; column++) {
        const covered = mask ? rows & eightRows(mask, column - x, page * 8 - y) : rows;
        const at = page * this.width + column;
        const under = opaque ? inked(this.bytes[at], covered, behind) : this.bytes[at];
        this.bytes[at] = inked(under, eightRows(source, column - x, page * 8 - y) & covered, ink);
      }
    }
  }

  /** Moves the picture, or the clipped part of it, right and down. What comes into view is dark. */
  scroll(dx: number, dy: number): void {
    dx = whole(dx);
    dy = whole(dy);

    const before = this.#copy();
    const { left, top, right, bottom } = clipOf(this);
    this.clear();

    this.clip(
      { x: left + dx, y: top + dy, width: right - left, height: bottom - top },
      () => this.blit(before, dx, dy),
    );
  }

  /** Whether another bitmap has the same size and pixels. */
  equals(other: Pixels): boolean {
    if (other.width !== this.width || other.height !== this.height) return false;
    for (let at = 0; at < this.bytes.length; at++) if (this.bytes[at] !== other.bytes[at]) return false;
    return true;
  }

  /** A line for each row, with `#` for lit and `.` for dark. */
  toString(): string {
    const row = (y: number) => Array.from({ length: this.width }, (_, x) => this.getPixel(x, y) ? "#" : ".").join("");
    return Array.from({ length: this.height }, (_, y) => row(y)).join("\n");
  }

  #copy(): Pixels {
    const copy = new Pixels(this.width, this.height);
    copy.bytes.set(this.bytes);
    return copy;
  }
}
