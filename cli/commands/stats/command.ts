import { animate } from "../../../mod.ts";
import { pause } from "../../../support/clock.ts";
import type { Command } from "../../command.ts";
import { DRAWING } from "../../flags/flags.ts";
import { canvasFor } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { keepRunning, showOnce } from "../../session.ts";
import { drawStats, statsFont } from "./layout.ts";
import { watchMachine } from "./machine.ts";

/** The CPU's load is a difference, so the first one needs some time too. */
const FIRST_SAMPLE_MS = 200;

export const command: Command = {
  usage: "",
  words: { fewest: 0, most: 0 },
  example: "oled stats --bus i2c:1 --shift-every 60",
  flags: ["seconds", "once", ...DRAWING],
  async run({ flags }) {
    const fps = 1 / positive("seconds", flags.seconds ?? 2)!;
    const canvas = canvasFor(flags);
    const read = watchMachine();
    const font = await statsFont(canvas);

    await pause(FIRST_SAMPLE_MS);
    if (flags.once || flags.out !== undefined) {
      drawStats(canvas, read(), { font, turn: 0 });
      return await showOnce(flags, canvas);
    }

    await keepRunning(
      flags,
      (display, signal) =>
        animate(display, (turn) => drawStats(display.canvas, read(), { font, turn }), { fps, signal }),
    );
  },
};
