import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { DiagonalScroll, Scroll, Shift } from "../effects.ts";
import { columnWindowOf } from "../solomon/commands.ts";
import * as scrolling from "../solomon/scrolling.ts";

export * from "../common/commands.ts";
export * from "../solomon/pumpless.ts";

const own = ownedBy("ssd1309");

const SCROLL_FORMAT: scrolling.ScrollFormat = { pages: 8, intervals: [5, 64, 128, 256, 2, 3, 4, 1], gap: [0] };

/** `00` to `17`: the column, 0 to 127, in page mode. */
export function column(index: number): Command<"ssd1309"> {
  return own(ranged.column(index, 128));
}

/** `21`: the window's columns, outside page mode. The pointer moves to the first. */
export function columnWindow(first: number, last: number): Command<"ssd1309"> {
  return own(columnWindowOf([first, last], 128));
}

/** `26`, `27`: sets up a sideways scroll. `frames` is 1 to 5, 64, 128 or 256. */
export function scroll(setup: Scroll): Command<"ssd1309"> {
  return own(scrolling.horizontal(setup, SCROLL_FORMAT));
}

/** `29`, `2A`: sets up a scroll that moves up. */
export function diagonalScroll(setup: DiagonalScroll): Command<"ssd1309"> {
  return own(scrolling.diagonal(setup, SCROLL_FORMAT));
}

/** `2C`, `2D`: moves RAM by one column, once. Wait two frames, then rewrite the column that it left. */
export function scrollColumn(shift: Shift): Command<"ssd1309"> {
  return own(scrolling.oneColumn(shift, SCROLL_FORMAT));
}

/** `DC`: the chip's spare output pin. */
export function sparePin(level: "floating" | "low" | "high"): Command<"ssd1309"> {
  return own(command("sparePin", 0xdc, codeFor("sparePin", level, { floating: 0, low: 2, high: 3 })));
}

/** `FD 16`: makes the chip ignore all but `unlock`. */
export function lock(): Command<"ssd1309"> {
  return own(command("lock", 0xfd, 0x16));
}

/** `FD 12`: makes a locked chip listen again. */
export function unlock(): Command<"ssd1309"> {
  return own(command("lock", 0xfd, 0x12));
}
