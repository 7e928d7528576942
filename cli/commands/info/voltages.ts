import { invalid } from "../../../support/errors.ts";
import type { Panel, Rating } from "../../../mod.ts";
import { vccFor } from "../../../modules/panel.ts";
import type { Flags } from "../../flags/flags.ts";

export interface VoltageCheck {
  readonly supply: "vdd" | "vbat" | "vcc";
  readonly volts: number;
  readonly verdict: "in-range" | "out-of-range" | "past-absolute-maximum";
  readonly operating: Rating;
  readonly absolute?: Rating;
}

function verdictOf(
  volts: number,
  { typ, min = typ, max = typ }: Rating,
  absolute: Rating = {},
): VoltageCheck["verdict"] {
  // A supply that is merely too low harms nothing, even where a sheet prints a floor above zero.
  if (volts > (absolute.max ?? Infinity) || volts < Math.min(0, absolute.min ?? 0)) return "past-absolute-maximum";
  return volts >= min! && volts <= max! ? "in-range" : "out-of-range";
}

/** Holds the voltages given as flags against a panel's ratings. */
export function checkVoltages(panel: Panel, flags: Flags): VoltageCheck[] {
  const { sheet, id, vccModes } = panel;
  // A VCC that somebody measures or chooses is an external one, unless they say otherwise.
  const mode = vccFor(panel, flags.vcc ?? (vccModes.includes("external") ? "external" : undefined));

  return ([["vdd", flags.vdd], ["vbat", flags.vbat], ["vcc", flags["vcc-volts"]]] as const).flatMap(
    ([supply, volts]) => {
      if (volts === undefined) return [];
      if (!sheet) throw invalid(`${id} is any maker's board, so it has no ratings: ask its seller`);

      const operating = supply === "vcc" ? sheet.operatingVolts.vcc[mode] : sheet.operatingVolts[supply];
      if (!operating) throw invalid(`${id} has no pump, and so no VBAT: check its external supply with --vcc-volts`);

      const absolute = sheet.absoluteVolts[supply];
      return [{ supply, volts, verdict: verdictOf(volts, operating, absolute), operating, absolute }];
    },
  );
}
