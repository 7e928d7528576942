import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { SOLOMON_64 } from "../solomon/rows_64/facts.ts";
import { diagonalScroll, fade, scroll, scrollArea, scrollColumn, zoom } from "./commands.ts";

/** The Solomon Systech SSD1315: 128 x 64, an SSD1306 with an internal current reference and more ways to scroll. */
export const ssd1315: Chip<"ssd1315"> = withPowerSequences({
  ...SOLOMON_64,
  name: "ssd1315",
  effects: { scroll, diagonalScroll, scrollArea, scrollColumn, fade, zoom },
});
