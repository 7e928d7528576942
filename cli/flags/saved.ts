/** The saved settings are the service's. Some of them do not suit another command. */
import { fromEnvironment } from "../../support/runtime.ts";
import { BUTTONS, type FlagName, type Flags } from "./flags.ts";

const HOURS: readonly FlagName[] = ["dim-between", "off-between"];
/** GPIO lines have one owner. A board stands for some too, and its other values are flags of their own by now. */
const HELD: readonly FlagName[] = ["board", "reset", "vdd-pin", "vcc-pin", ...BUTTONS];

/** `given` has the flags that did not come from the saved settings. */
export function withoutUnsuited(all: Flags, given: Flags): Flags {
  // The package's `oled` sets this variable.
  const isBesideService = given.bus === undefined && fromEnvironment("OLED_BESIDE_SERVICE") !== undefined;
  // A notice must be seen at any hour, and an area leaves the panel's light alone.
  const ignoresHours = isBesideService || given.for !== undefined || given.area !== undefined;

  const flags = { ...all };
  for (const name of [...ignoresHours ? HOURS : [], ...isBesideService ? HELD : []]) {
    if (given[name] === undefined) delete flags[name];
  }
  return isBesideService ? { attach: true, ...flags } : flags;
}
