import { checkChoice } from "../../support/checks.ts";
import type { Brush, Ink, Raster } from "../brush.ts";
import { brushFor, Pixels, whole } from "../pixels.ts";
import type { Point } from "../shapes.ts";
import { defaultFont } from "./builtin.ts";
import { type TextLine, unbrokenLine } from "./lines.ts";
import { glyphCacheOf } from "./glyph_cache.ts";
import { linesFor, measureText, scaleOf, type TextOptions, type TextStyle } from "./layout.ts";

/** How a marquee looks and where it stands. */
export interface MarqueeOptions extends TextStyle {
  /** How many pixels it has moved: left, or right if the text runs from right to left. */
  offset: number;
  /** Its window. Default: up to the right edge. */
  width?: number;
  /** Pixels between the text's end and its next start. Default 24. */
  gap?: number;
}

/** Rows by which an outline font's accents could rise above their line. */
const MAX_OVERHANG = 128;
const ALIGNS = ["left", "center", "right"];
const VERTICAL_ALIGNS = ["top", "middle", "bottom"];

function magnify(brush: Brush, { width, height, bytes }: Raster, x: number, y: number, scale: number): void {
  const { left, top, right, bottom } = brush.clip;
  if (x >= right || y >= bottom || x + width * scale <= left || y + height * scale <= top) return;

  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const lit = bytes[(row >> 3) * width + column] >> (row & 7) & 1;
      if (lit) brush.fill(x + column * scale, y + row * scale, scale, scale);
    }
  }
}

export function drawLine(target: Pixels, line: TextLine, [x, y]: Point, scale = 1, ink?: Ink): void {
  const brush = brushFor(target, ink);
  if (ink === "invert") {
    // Accents may overlap their letters, and must not invert them back.
    const shape = new Pixels(target.width, target.height);
    drawLine(shape, line, [x, y], scale);
    return brush.stamp(shape, 0, 0);
  }

  const baseline = y + line.ascent * scale;
  for (const { width, set } of line.pieces ?? []) {
    // A glyph may overhang its piece, though not by the height of the line.
    const margin = line.height * scale;
    if (x - margin < brush.clip.right && x + width * scale + margin > brush.clip.left) {
      const piece = set();
      drawLine(target, piece, [x, baseline - piece.ascent * scale], scale, ink);
    }
    x += width * scale;
  }

  let pen = 0;
  for (const { stamps, advance } of line.shown) {
    for (const { raster, dx, dy } of stamps) {
      const left = Math.round(pen + dx);
      if (scale === 1) brush.stamp(raster, x + left, baseline + dy);
      else magnify(brush, raster, x + left * scale, baseline + dy * scale, scale);
    }
    pen += advance;
  }
}

/** How much of the spare room goes before the text: none, half or all. */
function shareOf(name: string, choice: string, choices: readonly string[]): number {
  return choices.indexOf(checkChoice(name, choice, choices, RangeError)) / 2;
}

export function drawText(target: Pixels, text: string, at: Point, options: TextOptions): void {
  const { align = "left", verticalAlign = "top", width = 0, height = 0, ink } = options;
  const across = shareOf("align", align, ALIGNS);
  const down = shareOf("verticalAlign", verticalAlign, VERTICAL_ALIGNS);
  const scale = scaleOf(options);
  const x = whole(at[0]);
  let y = whole(at[1]);
  if (down !== 0) y += Math.floor((height - measureText(text, options).height) * down);

  for (const line of linesFor(text, options)) {
    drawLine(target, line, [x + Math.floor((width - line.width * scale) * across), y], scale, ink);
    y += line.height * scale;
    if (y > target.height + MAX_OVERHANG * scale) return;
  }
}

interface MarqueeLine {
  readonly line: TextLine;
  readonly rightToLeft: boolean;
}

export function marqueeLine(text: string, font = defaultFont): MarqueeLine {
  const cache = glyphCacheOf(font);
  return cache.remember("marquee", text, () => ({
    line: unbrokenLine(text.replace(/[\r\n]+/g, " "), cache),
    rightToLeft: cache.isRightToLeft(text),
  }));
}

export function drawMarquee(target: Pixels, text: string, at: Point, options: MarqueeOptions): void {
  const [x, y] = at.map(whole);
  const scale = scaleOf(options);
  const { line, rightToLeft } = marqueeLine(text, options.font);
  const length = line.width * scale;
  const width = whole(options.width ?? target.width - x);
  const offset = rightToLeft ? length - width - whole(options.offset) : whole(options.offset);
  const period = length + Math.max(0, whole(options.gap ?? 24));
  const start = x - (offset % period + period) % period;

  target.clip({ x, y, width, height: line.height * scale }, () => {
    for (const left of length <= width ? [x] : [start, start + period]) {
      drawLine(target, line, [left, y], scale, options.ink);
    }
  });
}
