/** Commands that all the chips encode alike, but within their own ranges. */
import { checkRange } from "../../support/checks.ts";
import { type Command, command } from "../command.ts";

export function column(index: number, columns: number): Command {
  checkRange("column", index, [0, columns - 1]);
  return command("column", index & 0x0f, 0x10 | index >> 4);
}

export function page(index: number, pages: number): Command {
  return command("page", 0xb0 | checkRange("page", index, [0, pages - 1]));
}

export function contrast(level: number, lowest: number): Command {
  return command("contrast", 0x81, checkRange("contrast", level, [lowest, 255]));
}

export function multiplex(rows: number, range: [number, number]): Command {
  return command("multiplex", 0xa8, checkRange("multiplex", rows, range) - 1);
}

export function displayOffset(rows: number, ramRows: number): Command {
  return command("displayOffset", 0xd3, checkRange("displayOffset", rows, [0, ramRows - 1]));
}

/** The two phases of a row, in clocks. */
export interface Periods {
  /** 1 to 15. */
  precharge: number;
  /** 1 to 15. */
  discharge: number;
}

/** `high` is the phase that this chip keeps in the high nibble. */
export function periods(phases: Periods, high: keyof Periods): Command {
  const nibble = (phase: keyof Periods) => checkRange(phase, phases[phase], [1, 15]) << (phase === high ? 4 : 0);
  return command("periods", 0xd9, nibble("precharge") | nibble("discharge"));
}

export function nop(): Command {
  return command("nop", 0xe3);
}
