import { checkChoice, checkRange, invalid } from "../hal/errors.ts";
import type { DisplayOptions } from "./options.ts";
import { type Panel, vccFor } from "./panel.ts";

/** The longest that a timer can wait. */
const LONGEST_MS = 2 ** 31 - 1;

/** Refuses bad options before a line moves, a byte is sent or a file is written. */
export function checkOptions(panel: Panel, options: DisplayOptions): void {
  const { rotation = 0, mirror = "none", contrast = 0, columnOffset = 0, comLayout, retries = 0 } = options;
  vccFor(panel, options.vcc);
  checkChoice("rotation", rotation, [0, 90, 180, 270]);
  checkChoice("mirror", mirror, ["none", "x", "y"]);
  checkRange("contrast", contrast, [0, 255]);
  checkRange(`The column offset of ${panel.id}`, columnOffset, [0, panel.chip.columns - panel.width]);
  checkRange("retries", retries, [0, 100]);
  if (comLayout !== undefined) panel.chip.comLayout(comLayout);
  for (const period of ["refreshEveryMs", "shiftEveryMs", "dimAfterMs", "sleepAfterMs"] as const) {
    const ms = options[period];
    if (ms === undefined || (ms > 0 && ms <= LONGEST_MS)) continue;
    throw invalid(`${period} must be more than 0 and at most 24 days, not ${ms}: leave it out to turn it off`);
  }
}
