/**
 * The SH1106: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, sh1106 } from "@oledkit/oled/chips/sh1106";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await sh1106.powerUp(new RecordingHal(), [multiplex(64), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { SINO_WEALTH } from "../sino_wealth/facts.ts";
import { comLayout, converter, displayOffset, output, startLine } from "./commands.ts";

export * from "../common/types.ts";
export * from "./commands.ts";

/** The Sino Wealth SH1106: 132 x 64, with page addressing alone. */
export const sh1106: Chip<"sh1106"> = withPowerSequences({
  ...SINO_WEALTH,
  name: "sh1106",
  columns: 132,
  pages: 8,
  lines: "rows",
  addressing: "page-only",
  maxVolts: { vdd: 3.6, vbat: 4.3 },
  defaults: [output("ram"), displayOffset(0)],
  pumpOff: converter("off"),
  startLine,
  comLayout,
});
