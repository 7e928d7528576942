import type { Display } from "../../../modules/display/display.ts";
import { defaultContrast } from "../../../modules/panel.ts";
import { pause } from "../../../support/clock.ts";
import { invalid } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Command } from "../../command.ts";
import { DRAWING, type Flags } from "../../flags/flags.ts";
import { isEmulated, isTimed, panelOf } from "../../flags/options.ts";
import { print } from "../../output.ts";
import { keepRunning } from "../../session.ts";
import { PATTERNS } from "./patterns.ts";

async function show(name: string, flags: Flags, display: Display, signal: AbortSignal): Promise<void> {
  const { steps, draw, contrast } = PATTERNS[name];
  const count = steps?.(display.canvas) ?? 1;
  const ms = 1000 * (flags.seconds ?? (isTimed(flags) ? 2 : 0));

  for (let step = 0; step < count && !signal.aborted; step++) {
    draw(display.canvas, step);
    if (contrast) await display.setContrast(contrast(step));
    await display.flush();
    await pause(ms / count, signal);
  }
  if (contrast) await display.setContrast(flags.contrast ?? defaultContrast(panelOf(flags), flags.vcc));
}

export const command: Command = {
  usage: `[${Object.keys(PATTERNS).join("|")}]`,
  words: { fewest: 0, most: Infinity },
  example: "oled test border --panel sh1106-128x64 --bus i2c:1",
  flags: ["seconds", ...DRAWING],
  async run({ words, flags }) {
    const all = Object.keys(PATTERNS);
    const names = words.length > 0 ? words : all;
    const unknown = names.find((name) => !all.includes(name));
    if (unknown !== undefined) throw invalid(`Unknown pattern "${unknown}": did you mean "${nearest(unknown, all)}"?`);

    // In a terminal each pattern gets a picture of its own, under its caption.
    const groups = isEmulated(flags) && flags.out === undefined ? names.map((name) => [name]) : [names];
    for (const group of groups) {
      const finished = await keepRunning(flags, async (display, signal) => {
        for (const name of group) {
          if (signal.aborted) return;
          print(`${name}: look for ${PATTERNS[name].lookFor}.`);
          await show(name, flags, display, signal);
        }
      });
      if (!finished) return;
    }
  },
};
