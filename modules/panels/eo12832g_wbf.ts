import * as c from "../../chips/ssd1306/mod.ts";
import { definePanel, type Panel } from "../panel.ts";
import {
  DECOUPLING,
  LIFETIME,
  PUMP_CAPACITORS,
  SUPPLY_SWITCH,
  UNUSED_PUMP,
  VDD_ABSOLUTE,
  VDD_OPERATING,
} from "./usual.ts";

const VCC = { min: 7, typ: 7.5, max: 8 };

/** 0.91 inch, 128x32, white. */
export const eo12832g: Panel = definePanel({
  id: "eo12832g-wbf",
  chip: c.ssd1306,
  width: 128,
  height: 32,
  comLayout: "sequential",
  buses: ["spi"],
  vccModes: ["internal", "external"],
  maxSpiHz: 1_666_666, // 300 ns of data setup and 300 ns of hold
  init: (vcc) => [
    c.column(0),
    c.startLine(0), // the listing has 00, which sets the column again
    c.page(0),
    c.contrast(159),
    c.segmentOrder("reversed"),
    c.polarity("normal"),
    c.multiplex(32),
    c.comScan("reversed"),
    c.displayOffset(0),
    c.clock({ divider: 1, oscillator: 8 }),
    c.periods({ precharge: 2, discharge: 2 }),
    c.comLayout("sequential"), // the listing has DA 00, without the bit that is fixed at 1
    c.vcomLevel(0.83),
    c.chargePump(vcc === "internal" ? "7.5V" : "off"),
  ],
  sheet: {
    maker: "Xiamen Eshine Display",
    sizeMm: { glass: [30, 11.5, 1.23], active: [22.384, 5.584] },
    pins: "C2P C2N C1P C1N VBAT VSS VDD CS# RES# D/C# SCLK SDIN IREF VCOMH VCC".split(" "),
    tieOffs: UNUSED_PUMP,
    straps: {},
    absoluteVolts: { vdd: VDD_ABSOLUTE, vbat: { min: -0.3, max: 4.3 }, vcc: { min: 0, max: 11 } },
    operatingVolts: { vdd: VDD_OPERATING, vbat: { min: 3.5, max: 4.2 }, vcc: { internal: VCC, external: VCC } },
    celsius: { operating: { min: -40, max: 70 }, storage: { min: -40, max: 85 } },
    microamps: {
      "VDD": { typ: 180, max: 300 },
      "VCC": { typ: 8200, max: 10_300 },
      "VBAT": { typ: 21_000, max: 26_000 },
      "VDD asleep": { typ: 1, max: 5 },
      "VCC asleep": { typ: 2, max: 10 },
    },
    timingNs: {
      spi: {
        cycle: 500,
        dcSetup: 300,
        dcHold: 300,
        selectSetup: 240,
        selectHold: 120,
        dataSetup: 300,
        dataHold: 300,
        clockLow: 200,
        clockHigh: 200,
        edgeMax: 30,
      },
    },
    brightness: { internal: { min: 150, typ: 180 }, external: { min: 150 } },
    lifetime: LIFETIME,
    components: { ...DECOUPLING, ...PUMP_CAPACITORS, "R1, R2": "47 kΩ", "R3": "390 kΩ", ...SUPPLY_SWITCH },
    errata: [
      "The listing has 00 for the start line and DA 00 for the COM layout. 40 and DA 02 are sent.",
      "The reference resistor is printed as 390 Ω. It is 390 kΩ.",
      "The SPI timings look like an SH1106's. They are slower than the chip's, so they are obeyed.",
    ],
  },
});
