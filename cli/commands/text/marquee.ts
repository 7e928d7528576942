/** Shows lines of text, and moves those that are too long. */
import { marqueeLine } from "../../../graphics/text/draw.ts";
import { animate, type Bitmap } from "../../../mod.ts";
import { MAX_GIF_FRAMES } from "../../../preview/file.ts";
import { pause } from "../../../support/clock.ts";
import type { Flags } from "../../flags/flags.ts";
import { canvasFor, isTimed, isWatched } from "../../flags/options.ts";
import { keepRunning } from "../../session.ts";
import { type TextSizing, topOf } from "../../fonts.ts";

const GAP = 24;
const USUAL_SPEED = 30;
/** Above this it moves several pixels at a time. A GIF cannot be faster. */
const MOST_FPS = 50;

interface Line {
  readonly text: string;
  readonly y: number;
  readonly width: number;
}

/** Places each line of a text. Lines that do not fit on the panel are joined to the last one that does. */
function placeLines(text: string, { font, scale, ink }: TextSizing, room: number, align: string): Line[] {
  const all = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const fitting = ink ? all.length : Math.max(1, Math.floor(room / (scale * (font.ascent + font.descent))));
  const texts = all.length > fitting ? [...all.slice(0, fitting - 1), all.slice(fitting - 1).join(" ")] : all;

  const sizes = texts.map((each) => marqueeLine(each, font).line);
  const height = sizes.reduce((sum, size) => sum + size.height, 0);
  let y = topOf(ink ?? { top: 0, height }, scale, room, align);

  return texts.map((each, index) => {
    const line = { text: each, y, width: sizes[index].width * scale };
    y += sizes[index].height * scale;
    return line;
  });
}

export async function marquee(text: string, fit: TextSizing, flags: Flags): Promise<void> {
  const { font, scale } = fit;
  const { align, speed = USUAL_SPEED } = flags;
  const { width, height } = canvasFor(flags);
  const lines = placeLines(text, fit, height, flags["vertical-align"] ?? "middle");
  const longest = Math.max(...lines.map((line) => line.width));

  const fps = Math.min(speed, MOST_FPS);
  const step = speed / fps;
  const framesInRound = Math.min(Math.ceil((longest + GAP) / step), MAX_GIF_FRAMES);

  function draw(canvas: Bitmap, frame: number): void {
    canvas.clear();
    for (const line of lines) {
      if (line.width > width) canvas.marquee(line.text, 0, line.y, { font, scale, gap: GAP, offset: frame * step });
      else canvas.text(line.text, 0, line.y, { font, scale, align, width, wrap: false });
    }
  }

  await keepRunning(flags, async (display, context) => {
    if (longest > width && isTimed(flags)) {
      const durationMs = isWatched(flags) ? Infinity : 1000 * framesInRound / fps;
      return await animate(display, (frame) => draw(display.canvas, frame), { fps, durationMs, ...context });
    }

    draw(display.canvas, 0);
    await display.flush();
    if (isWatched(flags)) await pause(Infinity, context.signal);
  });
}
