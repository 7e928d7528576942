import { pages } from "../../../screens/mod.ts";
import { pause } from "../../../support/clock.ts";
import type { Command } from "../../command.ts";
import { DRAWING } from "../../flags/flags.ts";
import { canvasFor, isTimed, isWatched } from "../../flags/options.ts";
import { positive } from "../../flags/parse.ts";
import { printJson } from "../../printing/output.ts";
import { keepRunning, showOnce } from "../../session.ts";
import { drawAt, playOnce, screensOf, startLoop, TURN_SECONDS } from "../../showing.ts";
import { machinePages, withCurrentRows } from "./pages.ts";

export const command: Command = {
  example: "oled stats --pages overview,network,clock --off-between 22:00-07:00 --bus i2c:1",
  flags: ["pages", "fahrenheit", "seconds", "once", "json", ...DRAWING],
  async run({ flags }) {
    const seconds = positive("seconds", flags.seconds ?? 2)!;
    const list = await machinePages(flags.pages ?? "overview", flags);
    if (flags.json) return printJson(withCurrentRows(list));

    const isSaved = flags.out !== undefined && !isWatched(flags);
    if (flags.once || (isSaved && !isTimed(flags))) {
      const canvas = canvasFor(flags);
      const [{ parts }] = await screensOf(withCurrentRows(list), flags);
      drawAt(canvas, parts, 0);
      return await showOnce(flags, canvas);
    }

    if (isSaved) {
      await keepRunning(flags, (display, context) => playOnce(withCurrentRows(list), flags, display, context));
      return;
    }

    const carousel = pages(list, { readEverySeconds: seconds, turnEverySeconds: Math.max(TURN_SECONDS, seconds) });
    await keepRunning(flags, async (display, context) => {
      await startLoop(flags, display, carousel, context);
      await pause(Infinity, context.signal);
    }, { isLive: true });
  },
};
