import type { ChipFacts } from "../../chip.ts";
import { output, startLine } from "../../common/commands.ts";
import { comLayout, contrast, displayOffset, nop, scrollArea, startScroll, stopScroll } from "./commands.ts";

/** What holds for both the SSD1305 and the SSD1309. */
export const PUMPLESS = {
  pages: 8,
  lines: "rows",
  fewestLines: 16,
  addressing: "windows",
  movesStartLine: true,
  nop: nop().bytes[0],
  defaults: [stopScroll(), output("ram"), displayOffset(0)],
  startScroll: startScroll(),
  stopScroll: stopScroll(),
  wholeScrollArea: scrollArea({ fixed: 0, moving: 64 }),
  contrast,
  startLine,
  comLayout,
} satisfies Partial<ChipFacts>;
