/** What a layout gives: things in boxes. Painting them moves the text that is too wide. */
import type { Bitmap, Box, Font } from "../../mod.ts";
import { messageOf } from "../../support/errors.ts";
import type { Context } from "../screen.ts";
import { extentOf, widthOf } from "./text.ts";

export interface TextPart {
  readonly box: Box;
  readonly text: string;
  readonly font: Font;
  readonly baseline: number;
  readonly align?: "left" | "right";
  /** Whether it ends in an ellipsis if it is too wide. Otherwise it moves. */
  readonly isCut?: boolean;
}

export interface DrawnPart {
  readonly box: Box;
  draw(canvas: Bitmap, box: Box, context: Pick<Context, "now" | "redraw">): void;
}

export type Part = TextPart | DrawnPart;

const PAUSE_MS = 1500;
const PIXEL_MS = 1000 / 30;
/** So that the text does not come round again behind its end. */
const NO_REPEAT = 2 ** 20;

function overflowOf(part: Part): number {
  return "text" in part && !part.isCut ? Math.max(0, widthOf(part.text, part.font) - part.box.width) : 0;
}

/** How long it takes to see all of the moving text once, with a pause at each end. It is 0 if nothing moves. */
export function passMs(parts: readonly Part[]): number {
  const farthest = Math.max(0, ...parts.map(overflowOf));
  return farthest > 0 ? 2 * PAUSE_MS + farthest * PIXEL_MS : 0;
}

function paintText(canvas: Bitmap, part: TextPart, moved: number): void {
  const { box: { x, width }, text, font, baseline, align } = part;
  const y = baseline - Math.max(font.ascent, extentOf(text, font).above);
  const overflow = overflowOf(part);
  const { left, right } = extentOf(text, font);

  if (overflow > 0) {
    canvas.marquee(text, x, y, { font, width, gap: NO_REPEAT, offset: Math.min(moved, overflow) - left });
  } else {
    canvas.text(text, x + left, y, { font, width: width - left - right, align, wrap: false, ellipsis: true });
  }
}

/** Draws each part within its box, as it is `elapsedMs` after it first showed, and asks for the next frame if any moves. */
export function paint(
  canvas: Bitmap,
  parts: readonly Part[],
  elapsedMs: number,
  context: Pick<Context, "now" | "redraw" | "warn" | "onText">,
): void {
  const pass = passMs(parts);
  const time = pass > 0 ? elapsedMs % pass : 0;
  // A frame that is a hair early still counts.
  const moved = Math.max(0, Math.floor((time - PAUSE_MS) / PIXEL_MS + 0.01));

  const fail = (error: unknown) => context.warn(`A row could not be drawn: ${messageOf(error)}`);
  for (const part of parts) {
    if ("text" in part) context.onText?.(part.text, part.font);
    try {
      canvas.clip(part.box, () => {
        const result: unknown = "text" in part ? paintText(canvas, part, moved) : part.draw(canvas, part.box, context);
        if (result instanceof Promise) result.catch(fail);
      });
    } catch (error) {
      fail(error);
    }
  }

  if (pass === 0) return;
  const nextStep = PAUSE_MS + (moved + 1) * PIXEL_MS;
  const isAtEnd = nextStep > pass - PAUSE_MS + 1;
  context.redraw((isAtEnd ? pass : nextStep) - time);
}

/** Shows what has been chosen in reverse. */
export function paintHighlight(canvas: Bitmap, { x, y, width, height }: Box): void {
  canvas.rect(x, y, width, height, { fill: true, radius: 2, ink: "invert" });
}
