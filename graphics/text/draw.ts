import { checkChoice } from "../../support/checks.ts";
import type { Brush, Ink, Raster } from "../brush.ts";
import { brushFor, Pixels, whole } from "../pixels.ts";
import type { Point } from "../shapes.ts";
import type { TextLine } from "./cells.ts";
import { layOut, scaleOf, sizeOf, type TextOptions, type TextStyle } from "./layout.ts";

/** How a marquee looks and where it stands. */
export interface MarqueeOptions extends TextStyle {
  /** How many pixels it has moved left. */
  offset: number;
  /** Its window. Default: up to the right edge. */
  width?: number;
  /** Pixels between the text's end and its next start. Default 24. */
  gap?: number;
}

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
  for (const { stamps, advance } of line.cells) {
    for (const { raster, dx, dy } of stamps) {
      if (scale === 1) brush.stamp(raster, x + dx, baseline + dy);
      else magnify(brush, raster, x + dx * scale, baseline + dy * scale, scale);
    }
    x += advance * scale;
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
  const lines = layOut(text, options);
  const scale = scaleOf(options);
  const x = whole(at[0]);
  let y = whole(at[1]) + Math.floor((height - sizeOf(lines, scale).height) * down);

  for (const line of lines) {
    drawLine(target, line, [x + Math.floor((width - line.width * scale) * across), y], scale, ink);
    y += line.height * scale;
  }
}

export function drawMarquee(target: Pixels, text: string, at: Point, options: MarqueeOptions): void {
  const [x, y] = at.map(whole);
  const scale = scaleOf(options);
  const [line] = layOut(text.replace(/[\r\n]+/g, " "), { font: options.font });
  const width = whole(options.width ?? target.width - x);
  const offset = whole(options.offset);
  const period = line.width * scale + Math.max(0, whole(options.gap ?? 24));
  const start = x - (offset % period + period) % period;

  target.clip({ x, y, width, height: line.height * scale }, () => {
    for (const left of line.width * scale <= width ? [x] : [start, start + period]) {
      drawLine(target, line, [left, y], scale, options.ink);
    }
  });
}
