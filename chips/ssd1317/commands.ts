/** The body of this chip's datasheet was not at hand. These are the commands in the panel's sheet or in working drivers. */
import { checkChoice } from "../../support/checks.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as common from "../common/commands.ts";
import * as ranged from "../common/ranged.ts";
import * as solomon from "../solomon/commands.ts";

export { clock, comScan, display, polarity, segmentOrder, startLine } from "../common/commands.ts";
export { addressing, column, columnWindow, periods, stopScroll } from "../solomon/commands.ts";

const own = ownedBy("ssd1317");

/** `A4`: shows RAM. */
export function output(source: "ram"): Command<"ssd1317"> {
  return own(common.output(checkChoice("output", source, ["ram"] as const)));
}

/** `B0` to `BB`: the page, 0 to 11, in page mode. */
export function page(index: number): Command<"ssd1317"> {
  return own(ranged.page(index, 12));
}

/** `22`: the window's pages, outside page mode. Only pages 0 to 7 are known to work here. */
export function pageWindow(first: number, last: number): Command<"ssd1317"> {
  return own(solomon.pageWindow([first, last], 8));
}

/** `81`: the segment current, 1 to 255. */
export function contrast(level: number): Command<"ssd1317"> {
  return own(ranged.contrast(level, 1));
}

/** `A8`: how many rows are driven, 16 to 96. */
export function multiplex(rows: number): Command<"ssd1317"> {
  return own(ranged.multiplex(rows, [16, 96]));
}

/** `D3`: moves the picture along the COM lines, by 0 to 95 rows. */
export function displayOffset(rows: number): Command<"ssd1317"> {
  return own(ranged.displayOffset(rows, 96));
}

/** `DA`: the one layout that is known. */
export function comLayout(layout: "alternative"): Command<"ssd1317"> {
  return own(command("comLayout", 0xda, codeFor("comLayout", layout, { alternative: 0x12 })));
}

/** `DB`: the level of rows at rest. "default" (`20`) is about 0.78 of VCC; "high" (`30`) is in use but unrated. */
export function vcomLevel(level: "default" | "high"): Command<"ssd1317"> {
  return own(command("vcomLevel", 0xdb, codeFor("vcomLevel", level, { default: 0x20, high: 0x30 })));
}

/** `AD 10`: the internal current reference. */
export function currentReference(source: "internal"): Command<"ssd1317"> {
  return own(command("currentReference", 0xad, codeFor("currentReference", source, { internal: 0x10 })));
}

/** `FD 12`: makes a locked chip listen again. */
export function unlock(): Command<"ssd1317"> {
  return own(command("lock", 0xfd, 0x12));
}
