/** A history as a line over a dotted floor. */
import type { Bitmap, Box } from "../../../mod.ts";
import type { DrawnPart } from "../parts.ts";
import { extentOf, type Fonts, widthOf } from "../text.ts";

export interface Chart {
  readonly chart?: readonly (number | null)[];
  readonly range?: readonly [low: number, high: number];
}

/** A scale spans at least this share of its values' size, so that a sensor's last digit is no mountain. */
const LEAST_SPAN = 0.05;
/** The least and the greatest value are shown from this height, if they take no more than this share of the width. */
const LABELS = { height: 14, share: 0.35 };

/** To a tenth, or to three digits where that is finer. */
function short(value: number): string {
  if (Math.abs(value) >= 1000) return String(Math.round(value));
  return String(Number(Math.abs(value) >= 10 ? value.toFixed(1) : value.toPrecision(3)));
}

function scaleFor(least: number, greatest: number): [low: number, high: number] {
  const span = LEAST_SPAN * Math.max(Math.abs(least), Math.abs(greatest));
  if (span === 0) return [0, 1];

  const padding = Math.max(0, span - (greatest - least)) / 2;
  return [least - padding, greatest + padding];
}

/** At the left, each as near as it can be to where the line reaches it. It gives the width that they took. */
function drawLabels(canvas: Bitmap, ends: readonly number[], box: Box, { small: font }: Fonts): number {
  const [least, greatest] = ends.map(short);
  const width = Math.max(widthOf(least, font), widthOf(greatest, font));
  if (box.height < LABELS.height || width > LABELS.share * box.width) return 0;

  const { above } = extentOf("0", font);
  const [low, high] = scaleFor(ends[0], ends[1]);
  const reach = Math.round(box.height * (ends[1] - ends[0]) / (high - low));
  const height = least === greatest ? above : Math.max(reach, LABELS.height);
  const top = box.y + (box.height - height >> 1) + above - font.ascent;

  canvas.text(greatest, box.x + width, top, { font, align: "right" });
  canvas.text(least, box.x + width, top + height - above, { font, align: "right" });
  return width + 2;
}

export function drawChart(canvas: Bitmap, { chart = [], range }: Chart, box: Box, fonts: Fonts): void {
  const values = chart.filter((each) => each !== null);
  const ends = [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
  const indent = range || values.length === 0 ? 0 : drawLabels(canvas, ends, box, fonts);
  const { y, height } = box;
  const x = box.x + indent;
  const width = box.width - indent;
  for (let along = 0; along < width; along += 3) canvas.setPixel(x + along, y + height - 1);
  if (values.length === 0) return;

  // Only zero, or the low end of a range, lies on the floor.
  const [min, max] = range ?? scaleFor(ends[0], ends[1]);
  canvas.sparkline(chart, { x, y, width, height: range || min === 0 ? height : height - 2, min, max });
}

export function chartPart(chart: Chart, box: Box, fonts: Fonts): DrawnPart {
  return { box, draw: (canvas) => drawChart(canvas, chart, box, fonts) };
}
