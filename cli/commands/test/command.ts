import type { Display } from "../../../modules/display/display.ts";
import { defaultContrast } from "../../../modules/panel.ts";
import { pause } from "../../../support/clock.ts";
import { invalid, listOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Command } from "../../command.ts";
import { DRAWING, type Flags } from "../../flags/flags.ts";
import { isInTerminal, isTimed, panelOf } from "../../flags/options.ts";
import { say } from "../../printing/output.ts";
import { COLUMNS } from "../../printing/wrap.ts";
import { keepRunning, type RunContext } from "../../session.ts";
import { PATTERNS } from "./patterns.ts";

async function show(name: string, flags: Flags, display: Display, { signal, clock }: RunContext): Promise<void> {
  const { steps, draw, contrast } = PATTERNS[name];
  const count = steps?.(display.canvas) ?? 1;
  const ms = 1000 * (flags.seconds ?? (isTimed(flags) ? 2 : 0));

  for (let step = 0; step < count && !signal.aborted; step++) {
    draw(display.canvas, step);
    if (contrast) await display.setContrast(contrast(step));
    await display.flush();
    await pause(ms / count, signal, clock);
  }
  if (contrast) await display.setContrast(flags.contrast ?? defaultContrast(panelOf(flags), flags.vcc));
}

const NAMES = Object.keys(PATTERNS);

function checkName(name: string): void {
  if (NAMES.includes(name)) return;

  const meant = nearest(name, NAMES);
  throw invalid(`Unknown pattern "${name}": ${meant ? `did you mean "${meant}"?` : '"oled test --help" lists them'}`);
}

export const command: Command = {
  usage: "[PATTERN...]",
  details: `The patterns are ${listOf(NAMES)}.`,
  example: "oled test border --panel sh1106-128x64 --bus i2c:1",
  flags: ["seconds", ...DRAWING],
  async run({ words, flags }) {
    const names = words.length > 0 ? words : NAMES;
    names.forEach(checkName);

    // In a terminal each pattern gets a picture of its own, under its caption.
    const groups = isInTerminal(flags) ? names.map((name) => [name]) : [names];
    for (const group of groups) {
      const finished = await keepRunning(flags, async (display, context) => {
        for (const name of group) {
          if (context.signal.aborted) return;
          say(`${name}: look for ${PATTERNS[name].lookFor}.`, "", 2);
          await show(name, flags, display, context);
        }
      }, { pipeColumns: COLUMNS });
      if (!finished) return;
    }
  },
};
