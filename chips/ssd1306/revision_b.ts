/**
 * What only the later SSD1306B documents. A panel marked SSD1306 may hold either, and the original would run these
 * arguments as commands.
 *
 * @module
 */
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import type { Scroll, Shift } from "../effects.ts";
import * as scrolling from "../solomon/scrolling.ts";
import * as ssd1315 from "../ssd1315/commands.ts";

const own = ownedBy("ssd1306");

/** `8D`: the pump, with a choice of voltages. */
export function chargePump(volts: "off" | "6V" | "7.5V" | "8.5V" | "9V"): Command<"ssd1306"> {
  const codes = { "off": 0x10, "6V": 0x15, "7.5V": 0x14, "8.5V": 0x94, "9V": 0x95 };
  return own(command("chargePump", 0x8d, codeFor("chargePump", volts, codes)));
}

/** `AD`: where the reference current comes from. */
export function currentReference(source: "external" | "internal-19uA" | "internal-30uA"): Command<"ssd1306"> {
  return own(ssd1315.currentReference(source));
}

/** `DB`: the level of rows at rest, as a share of VCC. */
export function vcomLevel(share: 0.65 | 0.71 | 0.77 | 0.83): Command<"ssd1306"> {
  return own(ssd1315.vcomLevel(share));
}

/** `26`, `27`: sets up a sideways scroll within some columns. `frames` is 2 to 6, 32, 64 or 128. */
export function scroll(setup: Scroll): Command<"ssd1306"> {
  return own(ssd1315.scroll(setup));
}

/** `29`, `2A`: the original's five arguments, with this revision's intervals. */
export function diagonalScroll(setup: Omit<Scroll, "columns"> & { rows: number }): Command<"ssd1306"> {
  return own(scrolling.shortDiagonal(setup, { pages: 8, intervals: scrolling.LATER_INTERVALS, gap: [] }));
}

/** `2C`, `2D`: moves RAM by one column, once. Wait two frames, then rewrite the column that it left. */
export function scrollColumn(shift: Shift): Command<"ssd1306"> {
  return own(ssd1315.scrollColumn(shift));
}
