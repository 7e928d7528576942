import * as c from "../../chips/ssd1306/mod.ts";
import { definePanel, type Panel } from "../panel.ts";
import { I2C_TIMING, VDD_ABSOLUTE, VDD_OPERATING } from "./usual.ts";

/** 0.84 inch, 96x16. */
export const topwin: Panel = definePanel({
  id: "topwin-96x16",
  chip: c.ssd1306,
  width: 96,
  height: 16,
  columnOffset: 0, // off centre, so it starts at column 32 when turned
  comLayout: "sequential",
  buses: ["i2c"],
  vccModes: ["internal"],
  // The sheet's listing is missing. These are the values that published drivers for 96x16 glass agree on.
  init: () => [
    c.clock({ divider: 1, oscillator: 8 }),
    c.multiplex(16),
    c.displayOffset(0),
    c.startLine(0),
    c.chargePump("7.5V"),
    c.segmentOrder("reversed"),
    c.comScan("reversed"),
    c.comLayout("sequential"),
    c.contrast(175),
    c.periods({ precharge: 15, discharge: 1 }),
    c.vcomLevel(0.77),
    c.output("ram"),
    c.polarity("normal"),
  ],
  sheet: {
    maker: "Topwin",
    sizeMm: { glass: [29.1, 9.2, 1.6], active: [21.104, 3.504] },
    pins: "C2P C2N C1P C1N VBAT VBREF VSS VDD RES# SCL SDA IREF VCOMH VCC".split(" "),
    tieOffs: { VBREF: "open" },
    straps: {},
    absoluteVolts: { vdd: VDD_ABSOLUTE, vcc: { min: 0, max: 11 } },
    operatingVolts: {
      vdd: VDD_OPERATING,
      vbat: { min: 3.3, max: 4.2 },
      vcc: { internal: { min: 7, typ: 7.25, max: 7.5 } },
    },
    celsius: { operating: { min: -30, max: 70 }, storage: { min: -40, max: 80 } },
    microamps: {
      "VDD": { typ: 180, max: 300 },
      "VBAT, half lit": { typ: 7500, max: 9400 },
      "VBAT, all lit": { typ: 12_600, max: 15_800 },
      "VDD asleep": { typ: 1, max: 5 },
      "VCC asleep": { typ: 1, max: 5 },
    },
    timingNs: { i2c: I2C_TIMING },
    brightness: { internal: { min: 100, typ: 120 } },
    lifetime: [{ brightness: 120, hours: 10_000 }],
    components: { "C1, C2, C5, C6": "1 µF", "C3, C4": "2.2 µF", "R1": "820 kΩ", "R2, R3": "2 kΩ" },
    errata: [
      "The init listing is missing. Contrast, clock and periods come from published drivers, not from the maker.",
      "There is no absolute maximum for VBAT. The SSD1306's own, 5 V, counts.",
      "There is no address pin: the address is 0x3c.",
    ],
  },
});
