/** Commands that the chips encode alike. The SH1107 has a start line of its own. */
import { checkRange } from "../../support/checks.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";

/** `AE`, `AF`: the outputs. RAM and settings are kept while they are off. */
export function display(state: "off" | "on"): Command {
  return command("display", codeFor("display", state, { off: 0xae, on: 0xaf }));
}

/** `A4`, `A5`: shows RAM, or lights every pixel. */
export function output(source: "ram" | "all-on"): Command {
  return command("output", codeFor("output", source, { "ram": 0xa4, "all-on": 0xa5 }));
}

/** `A6`, `A7`: whether a set bit is lit or dark. */
export function polarity(mode: "normal" | "inverse"): Command {
  return command("polarity", codeFor("polarity", mode, { normal: 0xa6, inverse: 0xa7 }));
}

/** `A0`, `A1`: the order of columns on the segments. Redraw after changing it. */
export function segmentOrder(order: "forward" | "reversed"): Command {
  return command("segmentOrder", codeFor("segmentOrder", order, { forward: 0xa0, reversed: 0xa1 }));
}

/** `C0`, `C8`: the order in which rows are scanned. It acts at once. */
export function comScan(order: "forward" | "reversed"): Command {
  return command("comScan", codeFor("comScan", order, { forward: 0xc0, reversed: 0xc8 }));
}

/** `40` to `7F`: the RAM row, 0 to 63, that is shown first. */
export function startLine(row: number): Command {
  const own = ownedBy<string>("sh1106", "ssd1305", "ssd1306", "ssd1309", "ssd1315", "ssd1317");
  return own(command("startLine", 0x40 | checkRange("startLine", row, [0, 63])));
}

/** `D5`: the display clock. `divider` is 1 to 16, and the `oscillator` step 0 to 15. */
export function clock({ divider, oscillator }: { divider: number; oscillator: number }): Command {
  const high = checkRange("oscillator", oscillator, [0, 15]) << 4;
  return command("clock", 0xd5, high | checkRange("divider", divider, [1, 16]) - 1);
}
