/** Commands that the SSD1306, SSD1315 and SSD1317 encode alike. The other Solomon chips borrow them. */
import { checkSpan, type Span } from "../../support/checks.ts";
import type { ChipFacts } from "../chip.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";

const own = ownedBy("ssd1306", "ssd1315", "ssd1317");

/** Three chips from Solomon Systech that share commands. */
export type Solomon = "ssd1306" | "ssd1315" | "ssd1317";

/** `00` to `17`: the column, 0 to 127, in page mode. */
export function column(index: number): Command<Solomon> {
  return own(ranged.column(index, 128));
}

/** `20`: how the pointer moves after each byte. */
export function addressing(mode: "horizontal" | "vertical" | "page"): Command<Solomon> {
  return own(command("addressing", 0x20, codeFor("addressing", mode, { horizontal: 0, vertical: 1, page: 2 })));
}

/** `21`: the window's columns, outside page mode. The pointer moves to the first. */
export function columnWindow(first: number, last: number): Command<Solomon> {
  return own(columnWindowOf([first, last], 128));
}

export function columnWindowOf(span: Span, columns: number): Command {
  return command("columnWindow", 0x21, ...checkSpan("column", span, columns));
}

export function pageWindow(span: Span, pages: number): Command {
  return command("pageWindow", 0x22, ...checkSpan("page", span, pages));
}

/** `D9`: the phases of a row. The SSD1315 counts them in pairs of clocks. */
export function periods(phases: ranged.Periods): Command<Solomon> {
  return own(ranged.periods(phases, "precharge"));
}

/** `2E`: stops a scroll. RAM must then be rewritten. */
export function stopScroll(): Command<Solomon> {
  return own(command("scrolling", 0x2e));
}

/** The addressing that a driver selects by itself, on a chip with 64 rows. */
export function modesFor(columns: number): ChipFacts["modes"] {
  const wholeWindow = [addressing("horizontal"), columnWindowOf([0, columns - 1], columns), pageWindow([0, 7], 8)];
  return { page: addressing("page"), wholeWindow };
}
