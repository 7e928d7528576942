/**
 * The SSD1317: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1317 } from "@oledkit/oled/chips/ssd1317";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1317.powerUp(new RecordingHal(), [multiplex(96), contrast(128)]);
 * ```
 *
 * @module
 */
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { frameMs, SSD1306_TIMING } from "../solomon/facts.ts";
import { comLayout, contrast, displayOffset, output, startLine, stopScroll, unlock } from "./commands.ts";
import { diagonalScroll, scroll, scrollArea, scrollColumn, startScroll } from "./inferred.ts";

export type { Span } from "../../support/checks.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export type { Solomon } from "../solomon/commands.ts";
export * from "./commands.ts";
export * as inferred from "./inferred.ts";

/** The Solomon Systech SSD1317: 128 x 96, with no charge pump. */
export const ssd1317: Chip<"ssd1317"> = withPowerSequences({
  name: "ssd1317",
  columns: 128,
  pages: 12,
  maxSpiHz: 10_000_000,
  lines: "rows",
  fewestLines: 16,
  addressing: "page",
  movesStartLine: false,
  // Its no-operation is only inferred, so the filler is a command that drivers are known to send.
  resync: [...Array(7).fill(stopScroll()), unlock()],
  // Its own timing is not published.
  frameMs: (settings) => frameMs(settings, { ...SSD1306_TIMING, rows: 96 }),
  defaults: [stopScroll(), output("ram"), displayOffset(0)],
  startScroll: startScroll(),
  stopScroll: stopScroll(),
  contrast: (level) => contrast(level === 0 ? 1 : level),
  startLine,
  comLayout,
  effects: {},
  unverifiedEffects: { scroll, diagonalScroll, scrollArea, scrollColumn },
});
