import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { DiagonalScroll, Scroll, Shift } from "../effects.ts";
import * as scrolling from "../solomon/scrolling.ts";

export * from "../common/commands.ts";
export { addressing, column, columnWindow, periods, stopScroll } from "../solomon/commands.ts";
export * from "../solomon/rows_64.ts";

const own = ownedBy("ssd1315");

const SCROLL_FORMAT: scrolling.ScrollFormat = { pages: 8, intervals: scrolling.LATER_INTERVALS, gap: [] };

/** `81`: the segment current, 1 to 255. */
export function contrast(level: number): Command<"ssd1315"> {
  return own(ranged.contrast(level, 1));
}

/** `8D`: the pump, which runs while the display is on. 8.5 V needs a VBAT of 3.6 V, and 9 V of 3.8 V. */
export function chargePump(volts: "off" | "7.5V" | "8.5V" | "9V"): Command<"ssd1315"> {
  const codes = { "off": 0x10, "7.5V": 0x14, "8.5V": 0x94, "9V": 0x95 };
  return own(command("chargePump", 0x8d, codeFor("chargePump", volts, codes)));
}

/** `AD`: where the reference current comes from. Glass with no IREF resistor needs an internal one. */
export function currentReference(source: "external" | "internal-19uA" | "internal-30uA"): Command<"ssd1315"> {
  const codes = { "external": 0x00, "internal-19uA": 0x10, "internal-30uA": 0x30 };
  return own(command("currentReference", 0xad, codeFor("currentReference", source, codes)));
}

/** `DB`: the level of rows at rest, as a share of VCC. */
export function vcomLevel(share: 0.65 | 0.71 | 0.77 | 0.83): Command<"ssd1315"> {
  return own(
    command("vcomLevel", 0xdb, codeFor("vcomLevel", share, { 0.65: 0x00, 0.71: 0x10, 0.77: 0x20, 0.83: 0x30 })),
  );
}

/** `26`, `27`: sets up a sideways scroll. `frames` is 2 to 6, 32, 64 or 128. */
export function scroll(setup: Scroll): Command<"ssd1315"> {
  return own(scrolling.horizontal(setup, SCROLL_FORMAT));
}

/** `29`, `2A`: sets up a scroll that moves up. It has seven arguments, where the SSD1306's has five. */
export function diagonalScroll(setup: DiagonalScroll): Command<"ssd1315"> {
  return own(scrolling.diagonal(setup, SCROLL_FORMAT));
}

/** `2C`, `2D`: moves RAM by one column, once. Wait two frames, then rewrite the column that it left. */
export function scrollColumn(shift: Shift): Command<"ssd1315"> {
  return own(scrolling.oneColumn(shift, SCROLL_FORMAT));
}
