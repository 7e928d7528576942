import type { Ink } from "./brush.ts";
import { type Box, Pixels } from "./pixels.ts";
import * as shapes from "./shapes.ts";
import { drawMarquee, drawText, type MarqueeOptions } from "./text/draw.ts";
import type { TextOptions } from "./text/layout.ts";
import * as widgets from "./widgets.ts";

/**
 * A monochrome picture to draw on. The origin is at the top left. Fractions are rounded, whatever falls off the edge
 * is clipped, and NaN is a `RangeError`.
 *
 * ```ts
 * const bitmap = new Bitmap(64, 32);
 * bitmap.rect(0, 0, 64, 32, { radius: 4 });
 * bitmap.text("21.5 °C", 32, 11, { align: "center" });
 * ```
 */
export class Bitmap extends Pixels {
  /** Reads ASCII art in which `#` is lit. Blank lines and indentation are ignored. */
  static from(art: string): Bitmap {
    const rows = art.split(/\r\n?|\n/).map((row) => row.trim()).filter(Boolean);
    const bitmap = new Bitmap(Math.max(0, ...rows.map(({ length }) => length)), rows.length);
    rows.forEach((row, y) => row.split("").forEach((mark, x) => bitmap.setPixel(x, y, mark === "#")));
    return bitmap;
  }

  /** An independent copy. */
  clone(): Bitmap {
    const copy = new Bitmap(this.width, this.height);
    copy.bytes.set(this.bytes);
    return copy;
  }

  /** A line, with both ends. */
  line(x0: number, y0: number, x1: number, y1: number, options: { ink?: Ink } = {}): void {
    shapes.line(this, [x0, y0], [x1, y1], options.ink);
  }

  /** A rectangle; `radius` rounds its corners. */
  rect(
    x: number,
    y: number,
    width: number,
    height: number,
    options: shapes.ShapeOptions & { radius?: number } = {},
  ): void {
    shapes.rect(this, [x, y], [width, height], options);
  }

  /** A circle around x, y. */
  circle(x: number, y: number, radius: number, options: shapes.ShapeOptions = {}): void {
    shapes.ellipse(this, [x, y], [radius, radius], options);
  }

  /** An ellipse around x, y. */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, options: shapes.ShapeOptions = {}): void {
    shapes.ellipse(this, [x, y], [radiusX, radiusY], options);
  }

  /** Part of a circle around x, y. */
  arc(x: number, y: number, radius: number, options: shapes.ArcOptions): void {
    shapes.arc(this, [x, y], radius, options);
  }

  /** A closed polygon, filled by the even-odd rule. */
  polygon(points: readonly shapes.Point[], options: shapes.ShapeOptions = {}): void {
    shapes.polygon(this, points, options);
  }

  /** Text, with its top at y. */
  text(text: string, x = 0, y = 0, options: TextOptions = {}): void {
    drawText(this, text, [x, y], options);
  }

  /** One line of text that goes round as `offset` grows, if it is too wide to stand still. */
  marquee(text: string, x: number, y: number, options: MarqueeOptions): void {
    drawMarquee(this, text, [x, y], options);
  }

  /** A framed bar, filled to `share`, from 0 to 1. */
  progressBar(share: number, options: Box & { ink?: Ink }): void {
    widgets.progressBar(this, share, options);
  }

  /** A line chart of `values`, stretched over a box. */
  sparkline(values: readonly number[], options: widgets.SparklineOptions): void {
    widgets.sparkline(this, values, options);
  }
}
