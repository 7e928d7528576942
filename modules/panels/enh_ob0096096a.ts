import * as c from "../../chips/ssd1317/mod.ts";
import { definePanel, type Panel } from "../panel.ts";
import { DECOUPLING, SUPPLY_SWITCH, VDD_ABSOLUTE, VDD_OPERATING } from "./usual.ts";

/** 0.96 inch, 96x96, white. */
export const enh0096096: Panel = definePanel({
  id: "enh-ob0096096a",
  chip: c.ssd1317,
  width: 96,
  height: 96,
  columnOffset: 16,
  upright: { segments: "forward", rows: "reversed" },
  buses: ["spi"],
  vccModes: ["external"],
  init: () => [
    c.clock({ divider: 2, oscillator: 14 }),
    c.multiplex(96),
    c.displayOffset(0),
    c.startLine(0),
    c.segmentOrder("forward"), // the listing has A1, which mirrors the picture
    c.comScan("reversed"),
    c.comLayout("alternative"),
    c.contrast(103),
    c.periods({ precharge: 2, discharge: 2 }),
    c.vcomLevel("default"),
    c.output("ram"),
    c.polarity("normal"),
    c.page(0),
  ],
  sheet: {
    maker: "Shenzhen Enrich Electronics",
    sizeMm: { glass: [24, 25.7, 1.2], active: [17.26, 17.26] },
    pins: "VCC VCOMH VDD NC VSS IREF CS# RES# D/C# SCLK SDIN VSS".split(" "),
    straps: {},
    absoluteVolts: { vdd: VDD_ABSOLUTE, vcc: { min: 8, max: 19 } },
    operatingVolts: { vdd: VDD_OPERATING, vcc: { external: { min: 11.5, typ: 12, max: 12.5 } } },
    celsius: { operating: { min: -40, max: 70 }, storage: { min: -40, max: 85 } },
    microamps: {
      "VDD": { typ: 220, max: 300 },
      "VCC": { typ: 34_000, max: 36_000 },
      "VDD asleep": { max: 10 },
      "VCC asleep": { max: 10 },
    },
    timingNs: {
      spi: {
        cycle: 100,
        dcSetup: 15,
        dcHold: 15,
        selectSetup: 20,
        selectHold: 50,
        dataSetup: 20,
        dataHold: 20,
        clockLow: 50,
        clockHigh: 50,
        edgeMax: 40,
      },
    },
    brightness: { external: { min: 250, typ: 300 } },
    lifetime: [{ brightness: 100, hours: 10_000 }, { brightness: 90, hours: 11_000 }, {
      brightness: 80,
      hours: 12_000,
    }],
    components: { ...DECOUPLING, "C3, C4": "4.7 µF, 16 V, X7R", "R1, R2": "47 kΩ", "R3": "560 kΩ", ...SUPPLY_SWITCH },
    errata: [
      "The listing's A1 mirrors the picture. A0 is sent, as by every driver seen for this glass.",
      "The sheet gives no first column. Those drivers use 16.",
      "The listing has no reset pulse and no clear. Both are added.",
      "The lifetime is rated at a VCC of 8 V and 80 to 100 cd/m², but the panel runs at 12 V and 300: expect less.",
      "VDD's operating limit is given as both 3.3 V and 3.5 V. The lower is used.",
      "The pin table has pin 7 twice, as NC and as CS#, and no pin 4. Pin 4 is taken to be NC: check yours.",
    ],
  },
});
