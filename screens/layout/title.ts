/** A title, and the room that it leaves for what is under it. */
import type { Bitmap, Box } from "../../mod.ts";
import { SPACE } from "./line.ts";
import type { Part } from "./parts.ts";
import { extentOf, type Fonts, widthOf } from "./text.ts";

/** Which of several pages this is. */
export interface Position {
  readonly index: number;
  readonly count: number;
}

/** The glass, as a screen's context gives it. */
export interface Room {
  readonly box: Box;
  readonly bands: readonly Box[];
}

/** On a panel of this height or more, a title always stays. */
export const HIGH_ENOUGH = 46;
const ROOMY = 90;
const DOT_PITCH = 5;
const MOST_DOTS = 8;

function drawDots(canvas: Bitmap, { x, y }: Box, { index, count }: Position): void {
  for (let at = 0; at < count; at++) {
    if (at === index) canvas.rect(x + DOT_PITCH * at, y, 3, 3, { fill: true });
    else canvas.setPixel(x + DOT_PITCH * at + 1, y + 1);
  }
}

/** The title takes the narrow band of glass with two colours, even at the bottom, and otherwise the top. */
export function titled(
  title: string,
  { bands }: Room,
  fonts: Fonts,
  position?: Position,
): { parts: Part[]; body: Box } {
  const [main, narrow] = bands.toSorted((a, b) => b.height - a.height);
  const { x, y, width } = narrow ?? main;
  const [usual, large] = fonts.bold;
  const isLarge = (narrow || main.height >= ROOMY) && widthOf(title, large) <= width;
  const font = isLarge ? large : usual;
  const { above, below } = extentOf(`0g${title}`, font);
  const height = above + below;

  const dots = position && position.count > 1 && position.count <= MOST_DOTS ? DOT_PITCH * position.count - 2 : 0;
  const hasDots = dots > 0 && widthOf(title, font) + SPACE + dots <= width;
  const parts: Part[] = [{
    box: { x, y, width: hasDots ? width - dots : width, height },
    text: title,
    font,
    baseline: y + above,
  }];
  if (hasDots) {
    const box = { x: x + width - dots, y: y + (above >> 1) - 1, width: dots, height: 3 };
    parts.push({ box, draw: (canvas) => drawDots(canvas, box, position!) });
  }

  const ruleY = y + height + Number(main.height >= HIGH_ENOUGH);
  const hasRule = !narrow || (narrow.y < main.y && ruleY < narrow.y + narrow.height);
  if (hasRule) {
    parts.push({
      box: { x, y: ruleY, width, height: 1 },
      draw: (canvas) => canvas.rect(x, ruleY, width, 1),
    });
  }
  if (narrow) return { parts, body: main };

  const top = ruleY + (main.height >= ROOMY ? 4 : 2);
  return { parts, body: { ...main, y: top, height: main.y + main.height - top } };
}
