import * as c from "../../chips/sh1106/mod.ts";
import { definePanel, type Panel } from "../panel.ts";
import { I2C_TIMING, LIFETIME, SUPPLY_SWITCH, UNUSED_PUMP, VDD_ABSOLUTE, VDD_OPERATING } from "./usual.ts";

const SERIAL = {
  cycle: 100,
  selectSetup: 20,
  selectHold: 10,
  dataSetup: 15,
  dataHold: 15,
  clockLow: 20,
  clockHigh: 20,
  edgeMax: 40,
};
const PARALLEL = {
  cycle: 300,
  dcHold: 0,
  dataSetup: 40,
  dataHold: 7,
  readHold: 20,
  outputDisableMax: 70,
  accessMax: 140,
  edgeMax: 40,
};

/** 1.3 inch, 128x64, white. */
export const cnko1300: Panel = definePanel({
  id: "cnko1300-19128a1",
  chip: c.sh1106,
  width: 128,
  height: 64,
  columnOffset: 2,
  buses: ["i2c", "spi", "spi3", "6800", "8080"],
  vccModes: ["internal", "external"],
  init(vcc) {
    const pump = vcc === "internal";
    return [
      c.column(2),
      c.startLine(0),
      c.page(0),
      c.contrast(pump ? 255 : 191),
      c.segmentOrder("reversed"),
      c.polarity("normal"),
      c.multiplex(64),
      c.converter(pump ? "on" : "off"),
      c.pumpVoltage(pump ? "9.0V" : "8.0V"),
      c.comScan("reversed"),
      c.displayOffset(0),
      c.clock({ divider: 1, oscillator: 8 }),
      c.periods(pump ? { precharge: 15, discharge: 1 } : { precharge: 2, discharge: 2 }),
      c.comLayout("alternative"),
      c.vcomLevel(64),
    ];
  },
  sheet: {
    maker: "Shenzhen CNK",
    sizeMm: { glass: [34.5, 23, 1.4], active: [29.42, 14.7] },
    pins:
      "GND C2P C2N C1P C1N VBAT NC VSS VDD BS0 BS1 BS2 CS# RES# D/C# R/W# E/RD# D0 D1 D2 D3 D4 D5 D6 D7 IREF VCOMH VCC VLSS GND"
        .split(" "),
    tieOffs: {
      "GND (1, 30), VLSS": "to ground",
      "R/W#, E/RD#": "to ground, on I2C and SPI",
      "D3 to D7": "to ground, on I2C and SPI",
      "D2": "to D1 on I2C, and open on SPI",
      ...UNUSED_PUMP,
    },
    straps: {
      "i2c": { BS0: 0, BS1: 1, BS2: 0 },
      "spi": { BS0: 0, BS1: 0, BS2: 0 },
      "spi3": { BS0: 1, BS1: 0, BS2: 0 },
      "6800": { BS0: 0, BS1: 0, BS2: 1 },
      "8080": { BS0: 0, BS1: 1, BS2: 1 },
    },
    absoluteVolts: { vdd: VDD_ABSOLUTE, vbat: { min: -0.3, max: 5 }, vcc: { min: 0, max: 14 } },
    operatingVolts: {
      vdd: VDD_OPERATING,
      vbat: { min: 3.5, max: 4.2 },
      vcc: { internal: { min: 6.4, max: 9 }, external: { typ: 12 } },
    },
    celsius: { operating: { min: -40, max: 85 }, storage: { min: -40, max: 85 } },
    microamps: {
      "VDD": { typ: 180, max: 300 },
      "VCC": { typ: 23_000, max: 32_000 },
      "VBAT": { typ: 45_000, max: 50_000 },
      "VDD asleep": { typ: 1, max: 5 },
      "VCC asleep": { typ: 2, max: 10 },
    },
    timingNs: {
      "i2c": I2C_TIMING,
      "spi": { ...SERIAL, dcSetup: 15, dcHold: 15 },
      "spi3": SERIAL,
      "6800": { ...PARALLEL, dcSetup: 5, selectLowRead: 120, selectLowWrite: 60, selectHigh: 60 },
      "8080": { ...PARALLEL, dcSetup: 10, readLow: 120, writeLow: 60, strobeHigh: 60, selectSetup: 0, selectHold: 20 },
    },
    brightness: { internal: { min: 100, typ: 150 }, external: { min: 120 } },
    lifetime: LIFETIME,
    components: {
      "C1, C2": "1 µF, 16 V, X5R",
      "C3": "2.2 µF",
      "C4": "4.7 µF, 16 V, X7R",
      "C5, C6": "1 µF",
      "R1": "560 kΩ; 910 kΩ with an external 12 V",
      "R2, R3": "47 kΩ",
      "R4, R5": "4.7 kΩ",
      ...SUPPLY_SWITCH,
    },
    errata: [
      "The bus timings are an SSD1306's. The SH1106 takes 4 MHz on SPI at most, and 2 MHz below a VDD of 2.4 V.",
      "The absolute maxima of 4 V for VDD and 5 V for VBAT are above the SH1106's own, 3.6 V and 4.3 V, which count.",
      "The listings never clear RAM. All 132 columns are cleared before the display goes on.",
    ],
  },
});
