/** Holds supply voltages against a panel's ratings. */
import { type Panel, vccFor } from "../../../modules/panel.ts";
import type { Rating, Sheet, Vcc } from "../../../modules/sheet.ts";
import { invalid } from "../../../support/errors.ts";
import type { Flags } from "../../flags/flags.ts";

type Supply = "vdd" | "vbat" | "vcc";

export interface VoltageCheck {
  readonly supply: Supply;
  readonly volts: number;
  /** "unrated" is below any absolute maximum, where the sheet has a typical value but no range. */
  readonly verdict: "in-range" | "out-of-range" | "unrated" | "past-absolute-maximum";
  readonly operating: Rating;
  readonly absolute?: Rating;
}

/** The sheet's absolute maximum ratings, or the chip's where those are lower. */
export function absoluteVolts({ chip }: Panel, sheet: Sheet): Sheet["absoluteVolts"] {
  const ratings = { ...sheet.absoluteVolts };
  for (const supply of ["vdd", "vbat"] as const) {
    const max = chip.maxVolts?.[supply];
    if (max !== undefined && max < (ratings[supply]?.max ?? Infinity)) ratings[supply] = { ...ratings[supply], max };
  }
  return ratings;
}

function verdictOf(volts: number, { min, typ, max }: Rating, absolute: Rating = {}): VoltageCheck["verdict"] {
  // A supply that is merely too low harms nothing, even where a sheet prints a floor above zero.
  if (volts > (absolute.max ?? Infinity) || volts < Math.min(0, absolute.min ?? 0)) return "past-absolute-maximum";
  if (min === undefined && max === undefined) return volts === typ ? "in-range" : "unrated";
  return volts >= (min ?? 0) && volts <= (max ?? Infinity) ? "in-range" : "out-of-range";
}

function check(panel: Panel, supply: Supply, volts: number, mode: Vcc): VoltageCheck {
  const { sheet, id } = panel;
  if (!sheet) throw invalid(`${id} stands for many makers' boards, so it has no ratings: ask the seller of yours`);

  const { vdd, vbat, vcc } = sheet.operatingVolts;
  // With the pump unused, VBAT is tied to VDD.
  const operating = { vdd, vbat: vbat && mode === "external" ? vdd : vbat, vcc: vcc[mode] }[supply];
  if (!operating) throw invalid(`${id} has no pump, and so no VBAT: check its external supply with --vcc-volts`);

  const absolute = absoluteVolts(panel, sheet)[supply];
  return { supply, volts, verdict: verdictOf(volts, operating, absolute), operating, absolute };
}

/** Checks the voltages that are given as flags. */
export function checkVoltages(panel: Panel, flags: Flags): VoltageCheck[] {
  const given = { vdd: flags.vdd, vbat: flags.vbat, vcc: flags["vcc-volts"] };
  // A VCC that somebody measures or chooses is an external one, unless they say otherwise.
  const chosen = given.vcc !== undefined && panel.vccModes.includes("external");
  const mode = vccFor(panel, flags.vcc ?? (chosen ? "external" : undefined));

  return (["vdd", "vbat", "vcc"] as const).flatMap((supply) => {
    const volts = given[supply];
    return volts === undefined ? [] : [check(panel, supply, volts, mode)];
  });
}
