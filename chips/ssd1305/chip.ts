import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { modesFor } from "../solomon/commands.ts";
import { PUMPLESS } from "../solomon/pumpless/facts.ts";
import { converter, diagonalScroll, displayMode, output, scroll, scrollArea } from "./commands.ts";

/** The Solomon Systech SSD1305: 132 x 64, with no charge pump. */
export const ssd1305: Chip<"ssd1305"> = withPowerSequences({
  ...PUMPLESS,
  name: "ssd1305",
  columns: 132,
  modes: modesFor(132),
  maxSpiHz: 4_000_000,
  // After a cut `AD`, a no-operation's lowest bit would start the converter.
  resync: Array(7).fill(output("ram")),
  defaults: [...PUMPLESS.defaults, converter("off"), displayMode({ areaColour: false, lowPower: false })],
  effects: { scroll, diagonalScroll, scrollArea },
});
