import { checkChoice } from "../../support/checks.ts";
import { clipOf, type Ink, paint, Pixels, whole } from "../pixels.ts";
import type { Point } from "../shapes.ts";
import type { TextLine } from "./cells.ts";
import type { Glyph } from "./font.ts";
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

function drawGlyph(target: Pixels, { width, height, rows }: Glyph, [x, y]: Point, scale: number, ink?: Ink): void {
  const clip = clipOf(target);
  const stride = Math.ceil(width / 8);
  if (x >= clip.right || y >= clip.bottom || x + width * scale <= clip.left || y + height * scale <= clip.top) return;

  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (rows[row * stride + (column >> 3)] & 0x80 >> column % 8) {
        paint(target, x + column * scale, y + row * scale, scale, scale, ink);
      }
    }
  }
}

export function drawLine(target: Pixels, line: TextLine, [x, y]: Point, scale = 1, ink?: Ink): void {
  if (ink === "invert") {
    // Accents may overlap their letters, and must not invert them back.
    const shape = new Pixels(target.width, target.height);
    drawLine(shape, line, [x, y], scale);
    return target.blit(shape, 0, 0, { ink });
  }

  for (const { glyphs, advance } of line.cells) {
    glyphs.forEach((glyph, index) => {
      // An accent with no advance is placed from the end of its letter, and any other from the start.
      const pen = index > 0 && glyph.advance === 0 ? advance : 0;
      drawGlyph(target, glyph, [x + (pen + glyph.left) * scale, y + (line.ascent - glyph.top) * scale], scale, ink);
    });
    x += advance * scale;
  }
}

export function drawText(target: Pixels, text: string, at: Point, options: TextOptions): void {
  const { align = "left", verticalAlign = "top", width = 0, height = 0, ink } = options;
  const share = (name: string, choice: string, choices: string[]) =>
    choices.indexOf(checkChoice(name, choice, choices, RangeError)) / 2;
  const across = share("align", align, ["left", "center", "right"]);
  const down = share("verticalAlign", verticalAlign, ["top", "middle", "bottom"]);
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
