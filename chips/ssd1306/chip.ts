import { OledError } from "../../support/errors.ts";
import type { Chip } from "../chip.ts";
import { withPowerSequences } from "../power.ts";
import { SOLOMON_64 } from "../solomon/rows_64/facts.ts";
import { diagonalScroll, fade, scroll, scrollArea, zoom } from "./commands.ts";
import { scrollColumn } from "./revision_b.ts";

/** The Solomon Systech SSD1306: 128 x 64. */
export const ssd1306: Chip<"ssd1306"> = withPowerSequences({
  ...SOLOMON_64,
  name: "ssd1306",
  effects: {
    scroll,
    diagonalScroll({ direction, ...setup }) {
      if (direction !== "none") return diagonalScroll({ direction, ...setup });
      throw new OledError("unsupported", "The SSD1306 cannot scroll along its columns alone: add a sideways direction");
    },
    scrollArea,
    fade,
    zoom,
  },
  unverifiedEffects: { scrollColumn },
});
