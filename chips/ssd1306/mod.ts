/**
 * The SSD1306: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1306 } from "@oledkit/oled/chips/ssd1306";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1306.powerUp(new RecordingHal(), [multiplex(32), contrast(128)]);
 * ```
 *
 * @module
 */
import { OledError } from "../../support/errors.ts";
import type { Chip } from "../chip.ts";
import { type Command, command } from "../command.ts";
import { withPowerSequences } from "../power.ts";
import { SOLOMON_64 } from "../solomon/facts.ts";
import { addressing, diagonalScroll, fade, scroll, scrollArea, startLine, zoom } from "./commands.ts";
import { scrollColumn } from "./revision_b.ts";

export type { Span } from "../../support/checks.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export type { Solomon } from "../solomon/commands.ts";
export * from "./commands.ts";
export * as revisionB from "./revision_b.ts";

/**
 * A diagonal scroll for whichever chip a module really holds. An SSD1315 takes two more arguments, and moves sideways
 * only if the first is 1. An SSD1306 runs those two as a column and a start line, so the start line is put back.
 */
function diagonalOnEither(setup: Parameters<typeof diagonalScroll>[0]): Command {
  const [opcode, _dummy, ...rest] = diagonalScroll(setup).bytes;
  const allColumns = [0x00, 0x7f];
  return command("scroll", ...addressing("page").bytes, opcode, 0x01, ...rest, ...allColumns, ...startLine(0).bytes);
}

/** The Solomon Systech SSD1306: 128 x 64. */
export const ssd1306: Chip<"ssd1306"> = withPowerSequences({
  ...SOLOMON_64,
  name: "ssd1306",
  maxVolts: { vbat: 5 },
  effects: {
    scroll,
    diagonalScroll({ direction, ...setup }) {
      if (direction !== "none") return diagonalOnEither({ direction, ...setup });
      throw new OledError("unsupported", "The SSD1306 cannot scroll along its columns alone: add a sideways direction");
    },
    scrollArea,
    fade,
    zoom,
  },
  unverifiedEffects: { scrollColumn },
});
