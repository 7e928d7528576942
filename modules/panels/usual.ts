/** Figures that several of the sheets print alike. */

export const VDD_ABSOLUTE = { min: -0.3, max: 4 };
export const VDD_OPERATING = { min: 1.65, typ: 2.8, max: 3.3 };

export const I2C_TIMING = {
  cycle: 2500,
  startHold: 600,
  dataHoldOut: 0,
  dataHoldIn: 300,
  dataSetup: 100,
  repeatedStartSetup: 600,
  stopSetup: 600,
  edgeMax: 300,
  idle: 1300,
};

export const LIFETIME = [
  { brightness: 120, hours: 10_000 },
  { brightness: 80, hours: 30_000 },
  { brightness: 60, hours: 50_000 },
];

/** The switch that keeps the panel's supply from leaking while it is off. */
export const SUPPLY_SWITCH = { Q1: "FDN338P", Q2: "FDN335N" };

export const DECOUPLING = { C1: "0.1 µF, 6.3 V, X5R", C2: "4.7 µF, 6.3 V, X5R", C5: "0.1 µF, 16 V, X7R" };
export const PUMP_CAPACITORS = { "C3": "2.2 µF, 16 V, X7R", "C4": "4.7 µF, 16 V, X7R", "C6, C7": "1 µF, 16 V, X7R" };

export const UNUSED_PUMP = {
  "VBAT": "to VDD, with an external VCC",
  "C1P, C1N, C2P, C2N": "open, with an external VCC",
};
