import { qrCode } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING } from "../flags/flags.ts";
import { canvasFor } from "../flags/options.ts";
import { textFrom } from "../input.ts";
import { showOnce } from "../session.ts";

export const command: Command = {
  usage: "[TEXT...]",
  words: { fewest: 0, most: Infinity },
  example: "oled qr https://example.com --bus i2c:1",
  flags: DRAWING,
  async run({ words, flags }) {
    const canvas = canvasFor(flags);
    const code = await qrCode(await textFrom(words), canvas);
    canvas.blit(code, (canvas.width - code.width) >> 1, (canvas.height - code.height) >> 1);
    await showOnce(flags, canvas);
  },
};
