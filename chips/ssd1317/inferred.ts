/**
 * Commands that are only inferred for the SSD1317, mostly from the SSD7317. None is sent by default.
 *
 * @module
 */
import { checkRange } from "../../support/checks.ts";
import { type Command, command, ownedBy } from "../command.ts";
import { output } from "../common/commands.ts";
import * as ranged from "../common/ranged.ts";
import type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
import * as solomon from "../solomon/commands.ts";
import * as scrolling from "../solomon/scrolling.ts";

const own = ownedBy("ssd1317");

const SCROLL_FORMAT: scrolling.ScrollFormat = { pages: 12, intervals: scrolling.LATER_INTERVALS, gap: [0] };

/** Inferred. `A5`: lights every pixel. */
export function allOn(): Command<"ssd1317"> {
  return own(output("all-on"));
}

/** Inferred, but for row 0. `A2`: the RAM row, 0 to 95, that is shown first. */
export function startLine(row: number): Command<"ssd1317"> {
  return own(command("startLine", 0xa2, checkRange("startLine", row, [0, 95])));
}

/** Inferred for pages 8 to 11. `22`: the window's pages. */
export function pageWindow(first: number, last: number): Command<"ssd1317"> {
  return own(solomon.pageWindow([first, last], 12));
}

/** Inferred. `AD 00`: takes the reference current from the IREF resistor. */
export function externalReference(): Command<"ssd1317"> {
  return own(command("currentReference", 0xad, 0x00));
}

/** Inferred. `FD 16`: makes the chip ignore all but `unlock`. */
export function lock(): Command<"ssd1317"> {
  return own(command("lock", 0xfd, 0x16));
}

/** Inferred. `E3`: does nothing. */
export function nop(): Command<"ssd1317"> {
  return own(ranged.nop());
}

/** Inferred. `26`, `27`: sets up a sideways scroll. */
export function scroll(setup: Scroll): Command<"ssd1317"> {
  return own(scrolling.horizontal(setup, SCROLL_FORMAT));
}

/** Inferred. `29`, `2A`: sets up a scroll that moves up. */
export function diagonalScroll(setup: DiagonalScroll): Command<"ssd1317"> {
  return own(scrolling.diagonal(setup, SCROLL_FORMAT));
}

/** Inferred. `2C`, `2D`: moves RAM by one column, once. */
export function scrollColumn(shift: Shift): Command<"ssd1317"> {
  return own(scrolling.oneColumn(shift, SCROLL_FORMAT));
}

/** Inferred. `A3`: the rows that a vertical scroll moves. */
export function scrollArea(area: ScrollArea): Command<"ssd1317"> {
  return own(scrolling.area(area, 96));
}

/** Inferred. `2F`: starts the scroll that was set up last. */
export function startScroll(): Command<"ssd1317"> {
  return own(scrolling.start());
}
