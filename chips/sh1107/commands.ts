import { checkRange } from "../../support/checks.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as common from "../common/commands.ts";
import * as ranged from "../common/ranged.ts";
import * as sinoWealth from "../sino_wealth/commands.ts";

export { clock, display, output, polarity } from "../common/commands.ts";

const own = ownedBy("sh1107");

/** `00` to `17`: the column, 0 to 127. */
export function column(index: number): Command<"sh1107"> {
  return own(ranged.column(index, 128));
}

/** `B0` to `BF`: the page, 0 to 15. */
export function page(index: number): Command<"sh1107"> {
  return own(ranged.page(index, 16));
}

/** `20`, `21`: after each byte the column steps, or in "vertical" the page does. Either wraps, and the other stays. */
export function addressing(mode: "page" | "vertical"): Command<"sh1107"> {
  return own(command("addressing", codeFor("addressing", mode, { page: 0x20, vertical: 0x21 })));
}

/** `81`: the segment current, 0 to 255. */
export function contrast(level: number): Command<"sh1107"> {
  return own(ranged.contrast(level, 0));
}

/** `A0`, `A1`: the order of the pages, and of their bits, on the segments. */
export function segmentOrder(order: "forward" | "reversed"): Command<"sh1107"> {
  return own(common.segmentOrder(order));
}

/** `C0`, `C8`: the order in which the columns are scanned. */
export function comScan(order: "forward" | "reversed"): Command<"sh1107"> {
  return own(common.comScan(order));
}

/** `A8`: how many columns are driven, 1 to 128. */
export function multiplex(lines: number): Command<"sh1107"> {
  return own(ranged.multiplex(lines, [1, 128]));
}

/** `AD`: the DC-DC converter, and its `frequency` step from 0 to 7. Change it only with the display off. */
export function converter(state: "off" | "on", frequency = 0): Command<"sh1107"> {
  const step = checkRange("frequency", frequency, [0, 7]) << 1;
  return own(command("converter", 0xad, step | codeFor("converter", state, { off: 0x80, on: 0x81 })));
}

/** `D3`: moves the picture along the COM lines, by 0 to 127 columns. */
export function displayOffset(lines: number): Command<"sh1107"> {
  return own(ranged.displayOffset(lines, 128));
}

/** `D9`: the phases of a line, in clocks. On this chip `precharge` may also be 0. */
export function periods({ precharge, discharge }: ranged.Periods): Command<"sh1107"> {
  const high = checkRange("discharge", discharge, [1, 15]) << 4;
  return own(command("periods", 0xd9, high | checkRange("precharge", precharge, [0, 15])));
}

/** `DB`: the level of lines at rest, as on the SH1106: 0 to 255. */
export function vcomLevel(step: number): Command<"sh1107"> {
  return own(sinoWealth.vcomLevel(step));
}

/** `DC`: the RAM column, 0 to 127, that is shown first. */
export function startLine(column: number): Command<"sh1107"> {
  return own(command("startLine", 0xdc, checkRange("startLine", column, [0, 127])));
}

/** `E0`, `EE`: between the two, reads leave the pointer alone; the end puts it back where it was. */
export function readModifyWrite(step: "begin" | "end"): Command<"sh1107"> {
  return own(sinoWealth.readModifyWrite(step));
}

/** `E3`: does nothing. */
export function nop(): Command<"sh1107"> {
  return own(ranged.nop());
}
