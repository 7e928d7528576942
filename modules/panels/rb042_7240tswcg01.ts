import * as c from "../../chips/ssd1315/mod.ts";
import { definePanel, type Panel } from "../panel.ts";
import {
  DECOUPLING,
  I2C_TIMING,
  PUMP_CAPACITORS,
  SUPPLY_SWITCH,
  UNUSED_PUMP,
  VDD_ABSOLUTE,
  VDD_OPERATING,
} from "./usual.ts";

/** 0.42 inch, 72x40, white. */
export const rb042: Panel = definePanel({
  id: "rb042-7240tswcg01",
  chip: c.ssd1315,
  width: 72,
  height: 40,
  columnOffset: 28,
  buses: ["i2c", "spi"],
  vccModes: ["internal", "external"],
  irefResistor: false,
  init: (vcc) => [
    c.column(28),
    c.startLine(0),
    c.output("ram"),
    c.polarity("normal"),
    c.clock({ divider: 1, oscillator: 15 }),
    c.multiplex(40),
    c.displayOffset(0),
    c.addressing("page"),
    c.segmentOrder("reversed"),
    c.comScan("reversed"),
    c.comLayout("alternative"),
    c.currentReference("internal-30uA"), // the connector has no IREF pin
    c.contrast(31),
    c.periods({ precharge: 1, discharge: 15 }),
    c.vcomLevel(0.77),
    c.chargePump(vcc === "internal" ? "7.5V" : "off"),
  ],
  sheet: {
    maker: "Ronbo Electronics",
    sizeMm: { glass: [12, 11, 1.25], active: [9.196, 5.18] },
    pins: "C2P C2N C1P C1N VBAT VSS VDD BS1 CS# RES# D/C# D0 D1 D2 VCOMH VCC".split(" "),
    tieOffs: { "D2": "to D1, on I2C", ...UNUSED_PUMP },
    straps: { i2c: { BS1: 1 }, spi: { BS1: 0 } },
    absoluteVolts: { vdd: VDD_ABSOLUTE, vbat: { min: -0.3, max: 5 }, vcc: { min: 0, max: 16 } },
    operatingVolts: {
      vdd: VDD_OPERATING,
      vbat: { min: 3.5, max: 4.2 },
      vcc: { internal: { typ: 9 }, external: { min: 8.5, typ: 9, max: 9.5 } },
    },
    celsius: { operating: { min: -40, max: 85 }, storage: { min: -40, max: 85 } },
    microamps: {
      "VDD": { typ: 180, max: 300 },
      "VCC": { typ: 5000, max: 10_000 },
      "VBAT": { typ: 22_000, max: 25_000 },
      "VDD asleep": { typ: 1, max: 10 },
      "VCC asleep": { typ: 2, max: 10 },
    },
    timingNs: {
      i2c: I2C_TIMING,
      spi: {
        cycle: 100,
        dcSetup: 15,
        dcHold: 15,
        selectSetup: 20,
        selectHold: 20,
        dataSetup: 15,
        dataHold: 25,
        clockLow: 30,
        clockHigh: 30,
        edgeMax: 40,
      },
    },
    brightness: { internal: { min: 360, typ: 430 }, external: { min: 360, typ: 430 } },
    lifetime: [{ brightness: 430, hours: 10_000 }, { brightness: 360, hours: 30_000 }, {
      brightness: 300,
      hours: 50_000,
    }],
    components: { ...DECOUPLING, ...PUMP_CAPACITORS, "R1, R2": "47 kΩ", "R3, R4": "4.7 kΩ, for I2C", ...SUPPLY_SWITCH },
    errata: [
      "The ratings put the pump at 9 V, but the listing selects 7.5 V. The listing is followed.",
      "The ratings put an external VCC at 9 V, but the application circuit says 7.5 V.",
    ],
  },
});
