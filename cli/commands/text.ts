import { withoutEscapes } from "../../graphics/text/escapes.ts";
import { animate, largestFont, measureText, type TextStyle } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags } from "../flags/flags.ts";
import { canvasFor, isWatched } from "../flags/options.ts";
import { fontFrom, withFallbacks } from "../fonts.ts";
import { textFrom } from "../input.ts";
import { keepRunning, showOnce } from "../session.ts";

const MARQUEE = { fps: 30, gap: 24 };

async function marquee(text: string, style: TextStyle, flags: Flags): Promise<void> {
  const size = measureText(text.replaceAll("\n", " "), style);
  const share = ["top", "middle", "bottom"].indexOf(flags["vertical-align"] ?? "middle") / 2;
  const durationMs = isWatched(flags) ? Infinity : 1000 * (size.width + MARQUEE.gap) / MARQUEE.fps;

  await keepRunning(flags, (display, signal) => {
    const { canvas } = display;
    const top = (canvas.height - size.height) * share;

    function draw(offset: number): void {
      canvas.clear();
      canvas.marquee(text, 0, top, { ...style, gap: MARQUEE.gap, offset });
    }

    return animate(display, draw, { fps: MARQUEE.fps, signal, durationMs });
  });
}

export const command: Command = {
  usage: "[TEXT...]",
  words: { fewest: 0, most: Infinity },
  example: 'oled text "21.5 °C" --largest --panel rb042-7240tswcg01 --bus i2c:1',
  flags: ["font", "largest", "magnify", "align", "vertical-align", "no-wrap", "marquee", ...DRAWING],
  async run({ words, flags }) {
    const canvas = canvasFor(flags);
    const scale = checkRange("--magnify", flags.magnify ?? 1, [1, 16]);
    const text = withoutEscapes(await textFrom(words));
    const room = { width: flags.marquee ? 1e9 : canvas.width / scale, height: canvas.height / scale };
    const font = flags.largest ? withFallbacks(await largestFont(text, room)) : await fontFrom(flags.font);
    if (flags.marquee) return await marquee(text, { font, scale }, flags);

    const { width, height } = canvas;
    const { align, "vertical-align": verticalAlign } = flags;

    canvas.text(text, 0, 0, {
      font,
      scale,
      width,
      height,
      align,
      verticalAlign,
      wrap: !flags["no-wrap"],
      ellipsis: true,
    });
    await showOnce(flags, canvas);
  },
};
