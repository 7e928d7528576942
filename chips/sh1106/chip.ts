import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { comLayout, contrast, converter, displayOffset, nop, output } from "./commands.ts";

/** The Sino Wealth SH1106: 132 x 64, with page addressing alone. */
export const sh1106: Chip<"sh1106"> = withPowerSequences({
  name: "sh1106",
  columns: 132,
  pages: 8,
  maxSpiHz: 4_000_000, // from 2.4 V up; half of that below
  addressing: "page-only",
  movesStartLine: true,
  nop: nop().bytes[0],
  // After a cut `AD`, the filler's lowest bit sets the converter.
  resync: Array(7).fill(output("ram")),
  resyncPumping: Array(7).fill(nop()),
  maxVolts: { vdd: 3.6, vbat: 4.3 },
  defaults: [output("ram"), displayOffset(0)],
  pumpOff: converter("off"),
  contrast,
  comLayout,
  effects: {},
});
