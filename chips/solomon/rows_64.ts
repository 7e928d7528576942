/** Commands that the two Solomon chips with 64 rows, the SSD1306 and SSD1315, encode alike. */
import { checkRange } from "../../support/checks.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { ScrollArea } from "../effects.ts";
import * as solomon from "./commands.ts";
import * as scrolling from "./scrolling.ts";

const own = ownedBy("ssd1306", "ssd1315");

/** The two Solomon chips with 64 rows. */
export type Solomon64 = "ssd1306" | "ssd1315";

/** `B0` to `B7`: the page, in page mode. */
export function page(index: number): Command<Solomon64> {
  return own(ranged.page(index, 8));
}

/** `22`: the window's pages, outside page mode. The pointer moves to the first. */
export function pageWindow(first: number, last: number): Command<Solomon64> {
  return own(solomon.pageWindow([first, last], 8));
}

/** `A8`: how many rows are driven, 16 to 64. */
export function multiplex(rows: number): Command<Solomon64> {
  return own(ranged.multiplex(rows, [16, 64]));
}

/** `D3`: moves the picture along the COM lines, by 0 to 63 rows. */
export function displayOffset(rows: number): Command<Solomon64> {
  return own(ranged.displayOffset(rows, 64));
}

/** `DA`: how the rows are spread over the COM pads. "-swapped" exchanges the two sides of the chip. */
export function comLayout(
  layout: "sequential" | "alternative" | "sequential-swapped" | "alternative-swapped",
): Command<Solomon64> {
  const codes = { "sequential": 0x02, "alternative": 0x12, "sequential-swapped": 0x22, "alternative-swapped": 0x32 };
  return own(command("comLayout", 0xda, codeFor("comLayout", layout, codes)));
}

/** `23`: fades out for good, or out and in for ever. One step takes `frames`: 8, 16 and so on to 128. */
export function fade(mode: "off" | "out" | "blink", frames = 8): Command<Solomon64> {
  const interval = checkRange("A fade's frames, divided by 8,", frames / 8, [1, 16]) - 1;
  return own(command("fade", 0x23, codeFor("fade", mode, { off: 0x00, out: 0x20, blink: 0x30 }) | interval));
}

/** `D6`: draws every row twice. It needs the alternative COM layout. */
export function zoom(state: "off" | "on"): Command<Solomon64> {
  return own(command("zoom", 0xd6, codeFor("zoom", state, { off: 0, on: 1 })));
}

/** `A3`: the rows that a vertical scroll moves, below those that stay. */
export function scrollArea(area: ScrollArea): Command<Solomon64> {
  return own(scrolling.area(area, 64));
}

/** `2F`: starts the scroll that was set up last. RAM must not be written until it stops. */
export function startScroll(): Command<Solomon64> {
  return own(scrolling.start());
}

/** `E3`: does nothing. */
export function nop(): Command<Solomon64> {
  return own(ranged.nop());
}
