/** Commands that are Sino Wealth's own, or that it encodes in its own way. */
import { checkRange } from "../../support/checks.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";

const own = ownedBy("sh1106");

/** `81`: the segment current, 0 to 255. */
export function contrast(level: number): Command<"sh1106"> {
  return own(ranged.contrast(level, 0));
}

/** `D9`: the phases of a row. The nibbles are the other way round from a Solomon chip's. */
export function periods(phases: ranged.Periods): Command<"sh1106"> {
  return own(ranged.periods(phases, "discharge"));
}

/** `DB`: the level of rows at rest. 0 to 63 give 0.43 to 0.834 of VREF, and 64 to 255 all of it. */
export function vcomLevel(step: number): Command<"sh1106"> {
  return own(command("vcomLevel", 0xdb, checkRange("vcomLevel", step, [0, 255])));
}

/** `E0`, `EE`: between the two, reads leave the column alone; the end puts it back where it was. */
export function readModifyWrite(step: "begin" | "end"): Command<"sh1106"> {
  return own(command("readModifyWrite", codeFor("readModifyWrite", step, { begin: 0xe0, end: 0xee })));
}

/** `E3`: does nothing. */
export function nop(): Command<"sh1106"> {
  return own(ranged.nop());
}
