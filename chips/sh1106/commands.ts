import { checkRange } from "../../hal/errors.ts";
import { codeFor, type Command, command } from "../command.ts";
import * as ranged from "../ranged.ts";

export * from "../common.ts";

/** `00` to `18`: the column, 0 to 131. */
export function column(index: number): Command<"sh1106"> {
  return ranged.column(index, 132);
}

/** `B0` to `B7`: the page. */
export function page(index: number): Command<"sh1106"> {
  return ranged.page(index, 8);
}

/** `30` to `33`: the converter's output. */
export function pumpVoltage(volts: "6.4V" | "7.4V" | "8.0V" | "9.0V"): Command<"sh1106"> {
  const codes = { "6.4V": 0x30, "7.4V": 0x31, "8.0V": 0x32, "9.0V": 0x33 };
  return command("pumpVoltage", codeFor("pumpVoltage", volts, codes));
}

/** `81`: the segment current, 0 to 255. */
export function contrast(level: number): Command<"sh1106"> {
  return ranged.contrast(level, 0);
}

/** `A8`: how many rows are driven, 1 to 64. */
export function multiplex(rows: number): Command<"sh1106"> {
  return ranged.multiplex(rows, [1, 64]);
}

/** `AD`: the DC-DC converter, which runs while the display is on. Change it only with the display off. */
export function converter(state: "off" | "on"): Command<"sh1106"> {
  return command("converter", 0xad, codeFor("converter", state, { off: 0x8a, on: 0x8b }));
}

/** `D3`: moves the picture along the COM lines, by 0 to 63 rows. */
export function displayOffset(rows: number): Command<"sh1106"> {
  return ranged.displayOffset(rows, 64);
}

/** `D9`: the phases of a row. The nibbles are the other way round from a Solomon chip's. */
export function periods(phases: ranged.Periods): Command<"sh1106"> {
  return ranged.periods(phases, "discharge");
}

/** `DA`: how the rows are spread over the COM pads. */
export function comLayout(layout: "sequential" | "alternative"): Command<"sh1106"> {
  return command("comLayout", 0xda, codeFor("comLayout", layout, { sequential: 0x02, alternative: 0x12 }));
}

/** `DB`: the level of rows at rest. 0 to 63 give 0.43 to 0.834 of VREF, and 64 to 255 all of it. */
export function vcomLevel(step: number): Command<"sh1106"> {
  return command("vcomLevel", 0xdb, checkRange("vcomLevel", step, [0, 255]));
}

/** `E0`, `EE`: between the two, reads leave the column alone; the end puts it back where it was. */
export function readModifyWrite(step: "begin" | "end"): Command<"sh1106"> {
  return command("readModifyWrite", codeFor("readModifyWrite", step, { begin: 0xe0, end: 0xee }));
}

/** `E3`: does nothing. */
export function nop(): Command<"sh1106"> {
  return ranged.nop();
}
