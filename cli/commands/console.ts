import { TextConsole } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING } from "../flags.ts";
import { fontFrom } from "../fonts.ts";
import { keepRunning } from "../session.ts";

export const command: Command = {
  usage: "",
  words: [0, 0],
  example: "journalctl -f | oled console --font 5x8 --bus i2c:1",
  flags: ["font", ...DRAWING],
  async run({ flags }) {
    const font = await fontFrom(flags.font);
    await keepRunning(flags, async (screen) => {
      const terminal = new TextConsole(screen.canvas, { font });
      // Whatever arrives during a flush comes in the next read, so a slow bus skips frames rather than falling behind.
      for await (const bytes of Deno.stdin.readable) {
        terminal.write(bytes);
        await screen.flush();
      }
    });
  },
};
