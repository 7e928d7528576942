/** The loops that ink a picture's bytes. Coordinates are whole, and the ink has been checked. */

/** What drawing does to a pixel. */
export type Ink = "lit" | "dark" | "invert";

/** For each page of 8 rows, a byte for each column, with bit 0 at the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
}

/** A rectangle by its edges. The right and bottom ones are outside it. */
export interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A picture's bytes, where drawing has an effect on them, and what that is. */
export class Brush {
  readonly clip: Edges;
  readonly #bytes: Uint8Array;
  readonly #stride: number;
  /** Each ink first clears some of its bits and then flips some, which saves a branch for every byte. */
  readonly #clears: number;
  readonly #flips: number;

  constructor({ bytes, width }: Raster, clip: Edges, ink: Ink) {
    this.clip = clip;
    this.#bytes = bytes;
    this.#stride = width;
    this.#clears = ink === "invert" ? 0 : 0xff;
    this.#flips = ink === "dark" ? 0 : 0xff;
  }

  dot(x: number, y: number): void {
    const { left, top, right, bottom } = this.clip;
    if (x >= left && x < right && y >= top && y < bottom) this.#ink((y >> 3) * this.#stride + (x | 0), 1 << (y & 7));
  }

  fill(x: number, y: number, width: number, height: number): void {
    const left = Math.max(this.clip.left, x);
    const right = Math.min(this.clip.right, x + width);
    const top = Math.max(this.clip.top, y);
    const bottom = Math.min(this.clip.bottom, y + height);
    if (!(top < bottom && left < right)) return;

    for (let page = top >> 3; page * 8 < bottom; page++) {
      const bits = rowsIn(page, top, bottom);
      const end = page * this.#stride + right | 0;
      for (let at = page * this.#stride + left | 0; at < end; at++) this.#ink(at, bits);
    }
  }

  /** Inks where `source` is lit, with its top left corner at x, y. */
  stamp(source: Raster, x: number, y: number): void {
    const left = Math.max(this.clip.left, x);
    const right = Math.min(this.clip.right, x + source.width);
    const top = Math.max(this.clip.top, y);
    const bottom = Math.min(this.clip.bottom, y + source.height);
    if (!(top < bottom && left < right)) return;

    const { bytes, width } = source;
    const shift = -y & 7;
    const columns = right - left | 0;

    for (let page = top >> 3; page * 8 < bottom; page++) {
      // Each byte takes its rows from two of the source's pages, of which the first or the last may not be there.
      const rows = rowsIn(page, top, bottom);
      const upper = (page * 8 - y >> 3) * width + left - x | 0;
      const lower = upper + width;
      const hasUpper = upper >= 0;
      const hasLower = shift > 0 && lower < bytes.length;
      const at = page * this.#stride + left | 0;

      for (let column = 0; column < columns; column++) {
        const pair = (hasUpper ? bytes[upper + column] : 0) | (hasLower ? bytes[lower + column] << 8 : 0);
        this.#ink(at + column, pair >> shift & rows);
      }
    }
  }

  #ink(at: number, bits: number): void {
    this.#bytes[at] = this.#bytes[at] & ~(bits & this.#clears) ^ bits & this.#flips;
  }
}

/** The bits of a page that lie between two edges. */
function rowsIn(page: number, top: number, bottom: number): number {
  return 0xff << Math.max(0, top - page * 8) & 0xff >> Math.max(0, page * 8 + 8 - bottom);
}
