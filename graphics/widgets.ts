import type { Ink } from "./brush.ts";
import { type Box, brushFor, type Pixels, whole } from "./pixels.ts";
import { rect } from "./shapes.ts";

/** Where and how a sparkline is drawn. */
export interface SparklineOptions extends Box {
  /** The value at the bottom. Default: the least. */
  min?: number;
  /** The value at the top. Default: the greatest. */
  max?: number;
  /** Fills the area under the line. */
  fill?: boolean;
  /** Default "lit". */
  ink?: Ink;
}

const clamp = (share: number) => Math.min(1, Math.max(0, share));

export function progressBar(target: Pixels, share: number, { x, y, width, height, ink }: Box & { ink?: Ink }): void {
  if (Number.isNaN(share)) throw new RangeError("A progress bar's value is NaN: it must be a number from 0 to 1");

  // A bar too thin for a frame is all filling.
  const inset = Number(height >= 3) + Number(height >= 5);
  if (inset > 0) rect(target, [x, y], [width, height], { ink });
  rect(target, [x + inset, y + inset], [(width - 2 * inset) * clamp(share), height - 2 * inset], { fill: true, ink });
}

export function sparkline(target: Pixels, values: readonly number[], options: SparklineOptions): void {
  const x = whole(options.x);
  const y = whole(options.y);
  const width = whole(options.width);
  const height = whole(options.height);
  if (values.length === 0 || height <= 0) return;

  const min = options.min ?? values.reduce((a, b) => Math.min(a, b));
  const max = options.max ?? values.reduce((a, b) => Math.max(a, b));
  if (!Number.isFinite(min) || !Number.isFinite(max) || values.findIndex((value) => !Number.isFinite(value)) >= 0) {
    throw new RangeError("A sparkline's values must be finite numbers");
  }

  const rowOf = (value: number) =>
    y + Math.round((height - 1) * (max === min ? 0.5 : clamp((max - value) / (max - min))));
  const indexAt = (column: number) => Math.max(0, column - x) * (values.length - 1) / Math.max(1, width - 1);
  function rowAt(index: number): number {
    const before = Math.floor(index);
    return rowOf(values[before] + (values[Math.ceil(index)] - values[before]) * (index - before));
  }

  const brush = brushFor(target, options.ink);
  const first = Math.max(x, brush.clip.left);
  const end = Math.min(x + width, brush.clip.right);
  let from = indexAt(first - 1);
  let before = rowAt(from);

  for (let column = first; column < end; column++) {
    const to = indexAt(column);
    const here = rowAt(to);

    // The column joins on to the one before, and keeps any peak that falls between them.
    const joint = before + Math.sign(here - before);
    let top = Math.min(here, joint);
    let bottom = Math.max(here, joint);
    for (let between = Math.floor(from) + 1; between < to; between++) {
      top = Math.min(top, rowOf(values[between]));
      bottom = Math.max(bottom, rowOf(values[between]));
    }

    brush.fill(column, top, 1, (options.fill ? y + height - 1 : bottom) - top + 1);
    from = to;
    before = here;
  }
}
