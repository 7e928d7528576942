import { type Box, clipOf, type Ink, paint, type Pixels, whole } from "./pixels.ts";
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
  const [x, y, width, height] = [options.x, options.y, options.width, options.height].map(whole);
  if (values.length === 0 || height <= 0) return;

  const min = options.min ?? values.reduce((a, b) => Math.min(a, b));
  const max = options.max ?? values.reduce((a, b) => Math.max(a, b));

  if (![min, max, ...values].every(Number.isFinite)) {
    throw new RangeError("A sparkline's values must be finite numbers");
  }

  const rowOf = (value: number) =>
    y + Math.round((height - 1) * (max === min ? 0.5 : clamp((max - value) / (max - min))));
  const indexAt = (column: number) => Math.max(0, column - x) * (values.length - 1) / Math.max(1, width - 1);
  const valueAt = (index: number) =>
    values[Math.floor(index)] + (values[Math.ceil(index)] - values[Math.floor(index)]) * (index % 1);

  const clip = clipOf(target);
  for (let column = Math.max(x, clip.left); column < Math.min(x + width, clip.right); column++) {
    const from = indexAt(column - 1);
    const to = indexAt(column);
    const before = rowOf(valueAt(from));
    const here = rowOf(valueAt(to));

    // The column joins on to the one before, and keeps any peak that falls between them.
    const rows = [
      here,
      before + Math.sign(here - before),
      ...values.slice(Math.floor(from) + 1, Math.ceil(to)).map(rowOf),
    ];
    const top = rows.reduce((a, b) => Math.min(a, b));
    const bottom = options.fill ? y + height - 1 : rows.reduce((a, b) => Math.max(a, b));
    paint(target, column, top, 1, bottom - top + 1, options.ink);
  }
}
