import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { Scroll } from "../effects.ts";
import * as scrolling from "../solomon/scrolling.ts";

export * from "../common/commands.ts";
export { addressing, column, columnWindow, periods, stopScroll } from "../solomon/commands.ts";
export * from "../solomon/rows_64.ts";

const own = ownedBy("ssd1306");

const SCROLL_FORMAT: scrolling.ScrollFormat = { pages: 8, intervals: [5, 64, 128, 256, 3, 4, 25, 2], gap: [] };

/** `81`: the segment current, 0 to 255. The SSD1306B does not allow 0. */
export function contrast(level: number): Command<"ssd1306"> {
  return own(ranged.contrast(level, 0));
}

/** `8D`: the pump, which runs while the display is on. */
export function chargePump(volts: "off" | "7.5V"): Command<"ssd1306"> {
  return own(command("chargePump", 0x8d, codeFor("chargePump", volts, { "off": 0x10, "7.5V": 0x14 })));
}

/** `DB`: the level of rows at rest, as a share of VCC. "high" (`40`) is in no table, but most breakouts run on it. */
export function vcomLevel(share: 0.65 | 0.77 | 0.83 | "high"): Command<"ssd1306"> {
  const code = share === "high" ? 0x40 : codeFor("vcomLevel", share, { 0.65: 0x00, 0.77: 0x20, 0.83: 0x30 });
  return own(command("vcomLevel", 0xdb, code));
}

/** `26`, `27`: sets up a sideways scroll of whole pages. `frames` is 2 to 5, 25, 64, 128 or 256. */
export function scroll(setup: Omit<Scroll, "columns">): Command<"ssd1306"> {
  return own(scrolling.horizontal(setup, SCROLL_FORMAT, [0x00, 0xff]));
}

/** `29`, `2A`: sets up a scroll that moves up and sideways. This chip cannot move up alone. */
export function diagonalScroll(setup: Omit<Scroll, "columns"> & { rows: number }): Command<"ssd1306"> {
  return own(scrolling.shortDiagonal(setup, SCROLL_FORMAT));
}
