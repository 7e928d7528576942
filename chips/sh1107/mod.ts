/**
 * The SH1107: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, sh1107 } from "@oledkit/oled/chips/sh1107";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await sh1107.powerUp(new RecordingHal(), [multiplex(128), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { SINO_WEALTH } from "../sino_wealth/facts.ts";
import { addressing, converter, output, startLine } from "./commands.ts";

export * from "../common/types.ts";
export * from "./commands.ts";

/** The Sino Wealth SH1107: 128 x 128, with its columns on the commons and its pages along the segments. */
export const sh1107: Chip<"sh1107"> = withPowerSequences({
  ...SINO_WEALTH,
  name: "sh1107",
  columns: 128,
  pages: 16,
  lines: "columns",
  addressing: "page-or-column",
  maxVolts: { vdd: 3.6 },
  defaults: [addressing("page"), output("ram")],
  pumpOff: converter("off"),
  startLine,
});
