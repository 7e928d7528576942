/** Breakout boards, which are sold by chip and size alone. */
import * as ssd1306 from "../../chips/ssd1306/mod.ts";
import * as ssd1315 from "../../chips/ssd1315/mod.ts";
import { completePanel, definePanel, type Panel } from "../panel.ts";
import { cnko1300 } from "./cnko1300_19128a1.ts";
import { enh0096096 } from "./enh_ob0096096a.ts";
import { eo12832g } from "./eo12832g_wbf.ts";
import { rb042 } from "./rb042_7240tswcg01.ts";
import { topwin } from "./topwin_96x16.ts";
import * as sh1107 from "../../chips/sh1107/mod.ts";
import * as ssd1309 from "../../chips/ssd1309/mod.ts";
import * as ssd1305 from "../../chips/ssd1305/mod.ts";

/** A board with the same glass as one of the panels. Its buses, supply and clock limit are its own. */
function boardLike({ chip, width, height, columnOffset, comLayout, upright, irefResistor, init }: Panel): Panel {
  const glass = { width, height, columnOffset, comLayout, upright, irefResistor };
  return completePanel({ id: `${chip.name}-${width}x${height}`, chip, init, makesVcc: !chip.pumpOff, ...glass });
}

function ssd1306Board(width: number, height: number): Panel {
  const full = width === 128;
  return definePanel({
    id: `ssd1306-${width}x${height}`,
    chip: ssd1306.ssd1306,
    width,
    height,
    init: () => [
      ssd1306.clock({ divider: 1, oscillator: 8 }),
      ssd1306.contrast(207),
      ssd1306.periods(full ? { precharge: 15, discharge: 1 } : { precharge: 2, discharge: 2 }),
      ssd1306.vcomLevel(full ? "high" : 0.65),
      ssd1306.chargePump("7.5V"),
    ],
  });
}

function sh1107Board(width: number, height: number): Panel {
  return definePanel({
    id: `sh1107-${width}x${height}`,
    chip: sh1107.sh1107,
    width,
    height,
    sideways: width > height,
    // Most boards have a converter of their own, and light either way. Those that have none need the chip's.
    vccModes: ["internal", "external"],
    init: (vcc) => [
      sh1107.clock({ divider: width === height ? 1 : 2, oscillator: 5 }),
      sh1107.addressing("page"),
      sh1107.contrast(79),
      sh1107.converter(vcc === "internal" ? "on" : "off"),
      sh1107.periods({ precharge: 2, discharge: 2 }),
      sh1107.vcomLevel(0x35),
    ],
  });
}

/** 1.54 and 2.42 inch. */
const ssd1309Breakout: Panel = definePanel({
  id: "ssd1309-128x64",
  chip: ssd1309.ssd1309,
  width: 128,
  height: 64,
  makesVcc: true,
  init: () => [
    ssd1309.clock({ divider: 1, oscillator: 10 }),
    ssd1309.contrast(111),
    ssd1309.periods({ precharge: 15, discharge: 1 }),
    ssd1309.vcomLevel(13),
  ],
});

/** 2.23 inch, with Adafruit's tuning. */
const ssd1305Breakout: Panel = definePanel({
  id: "ssd1305-128x32",
  chip: ssd1305.ssd1305,
  width: 128,
  height: 32,
  columnOffset: 4,
  makesVcc: true,
  init: () => [
    ssd1305.clock({ divider: 1, oscillator: 8 }),
    ssd1305.converter("off"),
    ssd1305.displayMode({ areaColour: false, lowPower: true }),
    ssd1305.pulseWidths({ main: 64, a: 64, b: 64, c: 64 }),
    ssd1305.contrast(255),
    ssd1305.periods({ precharge: 13, discharge: 2 }),
    ssd1305.vcomLevel(13),
  ],
});

export const breakouts: readonly Panel[] = [
  boardLike(cnko1300),
  ssd1306Board(128, 64),
  boardLike(eo12832g),
  boardLike(topwin),
  ssd1306Board(64, 48),
  ssd1306Board(64, 32),
  definePanel({
    id: "ssd1315-128x64",
    chip: ssd1315.ssd1315,
    width: 128,
    height: 64,
    init: () => [
      ssd1315.clock({ divider: 1, oscillator: 9 }),
      ssd1315.contrast(127),
      ssd1315.periods({ precharge: 2, discharge: 2 }),
      ssd1315.vcomLevel(0.83),
      ssd1315.currentReference("internal-19uA"),
      ssd1315.chargePump("7.5V"),
    ],
  }),
  boardLike(rb042),
  boardLike(enh0096096),
  // 1.3 inch glass upright, and on its side as on Adafruit's FeatherWing; and the square 1.12 and 1.5 inch ones.
  sh1107Board(64, 128),
  sh1107Board(128, 64),
  sh1107Board(128, 128),
  ssd1309Breakout,
  ssd1305Breakout,
];
