/** Commands that the two Solomon chips with 64 rows and no pump, the SSD1305 and SSD1309, encode alike. */
import { checkRange } from "../../support/checks.ts";
import type { ComLayout } from "../chip.ts";
import { type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { ScrollArea } from "../effects.ts";
import * as solomon from "./commands.ts";
import * as rows64 from "./rows_64.ts";

const own = ownedBy("ssd1305", "ssd1309");

/** `20`: how the pointer moves after each byte. */
export function addressing(mode: "horizontal" | "vertical" | "page"): Command<"ssd1305" | "ssd1309"> {
  return own(solomon.addressing(mode));
}

/** `B0` to `B7`: the page, in page mode. */
export function page(index: number): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.page(index));
}

/** `22`: the window's pages, outside page mode. The pointer moves to the first. */
export function pageWindow(first: number, last: number): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.pageWindow(first, last));
}

/** `81`: the segment current, 0 to 255. */
export function contrast(level: number): Command<"ssd1305" | "ssd1309"> {
  return own(ranged.contrast(level, 0));
}

/** `A8`: how many rows are driven, 16 to 64. */
export function multiplex(rows: number): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.multiplex(rows));
}

/** `D3`: moves the picture along the COM lines, by 0 to 63 rows. */
export function displayOffset(rows: number): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.displayOffset(rows));
}

/** `D9`: the phases of a row. */
export function periods(phases: ranged.Periods): Command<"ssd1305" | "ssd1309"> {
  return own(solomon.periods(phases));
}

/** `DA`: how the rows are spread over the COM pads. "-swapped" exchanges the two sides of the chip. */
export function comLayout(layout: ComLayout): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.comLayout(layout));
}

/** `DB`: the level of rows at rest, 0 to 15. After a reset it is 13, about 0.78 of VCC. */
export function vcomLevel(step: number): Command<"ssd1305" | "ssd1309"> {
  return own(command("vcomLevel", 0xdb, checkRange("vcomLevel", step, [0, 15]) << 2));
}

/** `A3`: the rows that a vertical scroll moves, below those that stay. */
export function scrollArea(area: ScrollArea): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.scrollArea(area));
}

/** `2F`: starts the scroll that was set up last. RAM must not be written until it stops. */
export function startScroll(): Command<"ssd1305" | "ssd1309"> {
  return own(rows64.startScroll());
}

/** `2E`: stops a scroll. RAM must then be rewritten. */
export function stopScroll(): Command<"ssd1305" | "ssd1309"> {
  return own(solomon.stopScroll());
}

/** `E3`: does nothing. */
export function nop(): Command<"ssd1305" | "ssd1309"> {
  return own(ranged.nop());
}
