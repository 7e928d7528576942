/**
 * The SSD1305: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1305 } from "@oledkit/oled/chips/ssd1305";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1305.powerUp(new RecordingHal(), [multiplex(32), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { modesFor } from "../solomon/commands.ts";
import { PUMPLESS } from "../solomon/facts.ts";
import { converter, diagonalScroll, displayMode, output, scroll, scrollArea } from "./commands.ts";

export type { Span } from "../../support/checks.ts";
export type { ComLayout } from "../chip.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export * from "./commands.ts";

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
