import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";

export * from "../common/commands.ts";
export * from "../sino_wealth/commands.ts";

const own = ownedBy("sh1106");

/** `00` to `18`: the column, 0 to 131. */
export function column(index: number): Command<"sh1106"> {
  return own(ranged.column(index, 132));
}

/** `B0` to `B7`: the page. */
export function page(index: number): Command<"sh1106"> {
  return own(ranged.page(index, 8));
}

/** `30` to `33`: the converter's output. */
export function pumpVoltage(volts: "6.4V" | "7.4V" | "8.0V" | "9.0V"): Command<"sh1106"> {
  const codes = { "6.4V": 0x30, "7.4V": 0x31, "8.0V": 0x32, "9.0V": 0x33 };
  return own(command("pumpVoltage", codeFor("pumpVoltage", volts, codes)));
}

/** `A8`: how many rows are driven, 1 to 64. */
export function multiplex(rows: number): Command<"sh1106"> {
  return own(ranged.multiplex(rows, [1, 64]));
}

/** `AD`: the DC-DC converter, which runs while the display is on. Change it only with the display off. */
export function converter(state: "off" | "on"): Command<"sh1106"> {
  return own(command("converter", 0xad, codeFor("converter", state, { off: 0x8a, on: 0x8b })));
}

/** `D3`: moves the picture along the COM lines, by 0 to 63 rows. */
export function displayOffset(rows: number): Command<"sh1106"> {
  return own(ranged.displayOffset(rows, 64));
}

/** `DA`: how the rows are spread over the COM pads. */
export function comLayout(layout: "sequential" | "alternative"): Command<"sh1106"> {
  return own(command("comLayout", 0xda, codeFor("comLayout", layout, { sequential: 0x02, alternative: 0x12 })));
}
