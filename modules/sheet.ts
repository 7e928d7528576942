import type { BusKind } from "../hal/hal.ts";

/** Where the panel's high voltage comes from: the chip's own pump, or a supply outside. */
export type Vcc = "internal" | "external";

/** A rating. A sheet may leave out any of the three. */
export interface Rating {
  /** The least. */
  readonly min?: number;
  /** The typical. */
  readonly typ?: number;
  /** The most. */
  readonly max?: number;
}

/** What a panel's datasheet says beyond how to drive it. */
export interface Sheet {
  /** Who made it. */
  readonly maker: string;
  /** The whole glass and its lit area, in millimetres. */
  readonly sizeMm: { readonly glass: readonly number[]; readonly active: readonly number[] };
  /** The connector, from pin 1 on. */
  readonly pins: readonly string[];
  /** What to do with pins that carry no signal. */
  readonly tieOffs?: Readonly<Record<string, string>>;
  /** The levels of the bus-select pins for each bus. */
  readonly straps: { readonly [bus in BusKind]?: Readonly<Record<string, 0 | 1>> };
  /** Absolute maximum ratings, in volts. */
  readonly absoluteVolts: { readonly vdd: Rating; readonly vbat?: Rating; readonly vcc: Rating };
  /** Operating ratings, in volts. `vcc` has one for each mode. */
  readonly operatingVolts: {
    readonly vdd: Rating;
    readonly vbat?: Rating;
    readonly vcc: { readonly [mode in Vcc]?: Rating };
  };
  /** In degrees Celsius. */
  readonly celsius: { readonly operating: Rating; readonly storage: Rating };
  /** Supply currents, in microamperes. */
  readonly microamps: Readonly<Record<string, Rating>>;
  /** AC timing for each bus, in nanoseconds. A name that ends in "Max" is a maximum, and any other a minimum. */
  readonly timingNs: { readonly [bus in BusKind]?: Readonly<Record<string, number>> };
  /** In cd/m², for each VCC mode. */
  readonly brightness: { readonly [mode in Vcc]?: Rating };
  /** Hours to half brightness from a starting one in cd/m², at 25 °C with half the pixels lit. */
  readonly lifetime: readonly { readonly brightness: number; readonly hours: number }[];
  /** The parts of the sheet's application circuit. */
  readonly components: Readonly<Record<string, string>>;
  /** Where the sheet is wrong or silent, and what is done about it. */
  readonly errata: readonly string[];
}
