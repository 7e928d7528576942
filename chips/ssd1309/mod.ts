/**
 * The SSD1309: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1309 } from "@oledkit/oled/chips/ssd1309";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1309.powerUp(new RecordingHal(), [multiplex(64), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { modesFor } from "../solomon/commands.ts";
import { frameMs, PUMPLESS } from "../solomon/facts.ts";
import { diagonalScroll, nop, scroll, scrollArea, scrollColumn, unlock } from "./commands.ts";

export type { Span } from "../../support/checks.ts";
export type { ComLayout } from "../chip.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export * from "./commands.ts";

/** The Solomon Systech SSD1309: 128 x 64, with no charge pump. Its boards stay dark without a reset pulse. */
export const ssd1309: Chip<"ssd1309"> = withPowerSequences({
  ...PUMPLESS,
  name: "ssd1309",
  columns: 128,
  modes: modesFor(128),
  maxSpiHz: 10_000_000,
  needsReset: true,
  resync: [...Array(7).fill(nop()), unlock()],
  frameMs: (settings) => frameMs(settings, { rows: 64, rowClocks: 65, step: 7, slowestKhz: 360 }),
  effects: { scroll, diagonalScroll, scrollArea, scrollColumn },
});
