/**
 * The SSD1315: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1315 } from "@oledkit/oled/chips/ssd1315";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1315.powerUp(new RecordingHal(), [multiplex(40), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { SOLOMON_64 } from "../solomon/facts.ts";
import { diagonalScroll, fade, scroll, scrollArea, scrollColumn, zoom } from "./commands.ts";

export type { Span } from "../../support/checks.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export type { Solomon } from "../solomon/commands.ts";
export * from "./commands.ts";

/** The Solomon Systech SSD1315: 128 x 64, an SSD1306 with an internal current reference and more ways to scroll. */
export const ssd1315: Chip<"ssd1315"> = withPowerSequences({
  ...SOLOMON_64,
  name: "ssd1315",
  effects: { scroll, diagonalScroll, scrollArea, scrollColumn, fade, zoom },
});
