import { TextConsole } from "../../mod.ts";
import { StreamDecoder } from "../../support/encoding.ts";
import type { Command } from "../command.ts";
import { DRAWING } from "../flags/flags.ts";
import { canvasFor } from "../flags/options.ts";
import { fontFrom, loadBidiFor } from "../fonts.ts";
import { readStdin, STDIN } from "../input.ts";
import { print, report } from "../printing/output.ts";
import { keepRunning } from "../session.ts";

export const command: Command = {
  example: "journalctl -f | oled console --font 5x8 --bus i2c:1",
  flags: ["font", "size", "print-size", ...DRAWING],
  async run({ flags }) {
    const font = await fontFrom(flags);
    if (flags["print-size"]) {
      const { columns, rows } = new TextConsole(canvasFor(flags), { font });
      return print(`COLUMNS=${columns} LINES=${rows}`);
    }
    await keepRunning(flags, async (display) => {
      const terminal = new TextConsole(display.canvas, { font });
      const decoder = new StreamDecoder();
      let warned = false;

      // Whatever arrives during a flush comes in the next read, so a slow bus skips frames rather than falling behind.
      for await (const bytes of readStdin()) {
        const text = decoder.decode(bytes);
        if (!warned && text.includes("\ufffd")) {
          report(
            `${STDIN} has bytes that are not UTF-8, so their encoding is ambiguous. They show as "\ufffd"; iconv converts them`,
          );
          warned = true;
        }

        await loadBidiFor(text);
        terminal.write(text);
        await display.flush();
      }
    }, { isLive: true });
  },
};
