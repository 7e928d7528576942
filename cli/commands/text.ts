import { withoutEscapes } from "../../graphics/text/escapes.ts";
import { checkRange } from "../../hal/errors.ts";
import { animate, largestFont, measureText, type TextStyle } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags } from "../flags.ts";
import { fontFrom, withFallbacks } from "../fonts.ts";
import { textFrom } from "../input.ts";
import { canvasFor, isWatched } from "../options.ts";
import { keepRunning, showOnce } from "../session.ts";

const MARQUEE = { fps: 30, gap: 24 };

function marquee(text: string, style: TextStyle, flags: Flags): Promise<boolean> {
  const size = measureText(text.replaceAll("\n", " "), style);
  const share = ["top", "middle", "bottom"].indexOf(flags["vertical-align"] ?? "middle") / 2;
  const durationMs = isWatched(flags) ? Infinity : 1000 * (size.width + MARQUEE.gap) / MARQUEE.fps;
  return keepRunning(flags, (screen, signal) =>
    animate(screen, (offset) => {
      screen.canvas.clear();
      screen.canvas.marquee(text, 0, (screen.canvas.height - size.height) * share, { ...style, ...MARQUEE, offset });
    }, { ...MARQUEE, signal, durationMs }));
}

export const command: Command = {
  usage: "[TEXT...]",
  words: [0, Infinity],
  example: 'oled text "21.5 °C" --largest --panel rb042-7240tswcg01 --bus i2c:1',
  flags: ["font", "largest", "magnify", "align", "vertical-align", "no-wrap", "marquee", ...DRAWING],
  async run({ words, flags }) {
    const canvas = canvasFor(flags), scale = checkRange("--magnify", flags.magnify ?? 1, [1, 16]);
    const text = withoutEscapes(await textFrom(words));
    const room = { width: flags.marquee ? 1e9 : canvas.width / scale, height: canvas.height / scale };
    const font = flags.largest ? withFallbacks(await largestFont(text, room)) : await fontFrom(flags.font);
    if (flags.marquee) return void await marquee(text, { font, scale }, flags);
    const { width, height } = canvas, { align, "vertical-align": verticalAlign } = flags;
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
