import * as sh1106 from "../../chips/sh1106/mod.ts";
import * as sh1107 from "../../chips/sh1107/mod.ts";
import * as ssd1305 from "../../chips/ssd1305/mod.ts";
import * as ssd1309 from "../../chips/ssd1309/mod.ts";
import * as ssd1306 from "../../chips/ssd1306/mod.ts";
import * as ssd1315 from "../../chips/ssd1315/mod.ts";
import * as ssd1317 from "../../chips/ssd1317/mod.ts";
import { OledError } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../helpers/assert.ts";
import { bytes } from "../helpers/bench.ts";
import { deno, ROOT, scratch } from "../helpers/tool.ts";

const { revisionB } = ssd1306;
const { inferred } = ssd1317;
const SCROLL = { direction: "left", pages: [1, 3], frames: 5, columns: [28, 99], rows: 1 };

Deno.test("commands are encoded as the datasheets give them", () => {
  const cases = [
    [sh1106.column(131), "03 18"],
    [sh1106.pumpVoltage("6.4V"), "30"],
    [sh1106.multiplex(1), "a8 00"],
    [sh1106.periods({ precharge: 1, discharge: 2 }), "d9 21"],
    [sh1106.readModifyWrite("begin"), "e0"],
    [sh1106.readModifyWrite("end"), "ee"],
    [sh1107.page(15), "bf"],
    [sh1107.addressing("vertical"), "21"],
    [sh1107.startLine(127), "dc 7f"],
    [sh1107.multiplex(128), "a8 7f"],
    [sh1107.converter("off", 5), "ad 8a"],
    [sh1107.converter("on"), "ad 81"],
    [sh1107.periods({ precharge: 0, discharge: 2 }), "d9 20"],
    [ssd1305.columnWindow(4, 131), "21 04 83"],
    [ssd1305.scroll({ ...SCROLL, frames: 2 }, 4), "27 04 01 06 03"],
    [ssd1305.diagonalScroll({ ...SCROLL, frames: 6 }), "2a 01 01 00 03 01"],
    [ssd1305.diagonalScroll({ ...SCROLL, frames: 6, direction: "none" }), "29 00 01 00 03 01"],
    [ssd1305.pulseWidths({ main: 50, a: 64, b: 32, c: 33 }), "91 31 3f 1f 20"],
    [ssd1305.bankBrightness(128), "82 80"],
    [ssd1305.bankColours(17, [..."baaaaaadccccaaaa"]), "93 01 c0 aa 00"],
    [ssd1305.dimMode({ contrast: 1, brightness: 2 }), "ab 00 01 02"],
    [ssd1305.displayDim(), "ac"],
    [ssd1305.converter("on"), "ad 8f"],
    [ssd1305.displayMode({ areaColour: true, lowPower: true }), "d8 35"],
    [ssd1309.scroll(SCROLL), "27 00 01 00 03 00 1c 63"],
    [ssd1309.diagonalScroll({ ...SCROLL, frames: 1 }), "2a 01 01 07 03 01 1c 63"],
    [ssd1309.scrollColumn(SCROLL), "2d 00 01 01 03 00 1c 63"],
    [ssd1309.vcomLevel(13), "db 34"],
    [ssd1309.sparePin("high"), "dc 03"],
    [ssd1309.lock(), "fd 16"],
    [ssd1306.periods({ precharge: 1, discharge: 2 }), "d9 12"],
    [ssd1306.clock({ divider: 16, oscillator: 0 }), "d5 0f"],
    [ssd1306.addressing("vertical"), "20 01"],
    [ssd1306.comLayout("alternative-swapped"), "da 32"],
    [ssd1306.fade("blink", 128), "23 3f"],
    [ssd1306.zoom("on"), "d6 01"],
    [ssd1306.scrollArea({ fixed: 8, moving: 24 }), "a3 08 18"],
    [ssd1306.scroll(SCROLL), "27 00 01 00 03 00 ff"],
    [ssd1306.diagonalScroll(SCROLL), "2a 00 01 00 03 01"],
    [revisionB.chargePump("6V"), "8d 15"],
    [revisionB.diagonalScroll(SCROLL), "2a 00 01 06 03 01"],
    [ssd1315.scroll(SCROLL), "27 00 01 06 03 1c 63"],
    [ssd1315.diagonalScroll(SCROLL), "2a 01 01 06 03 01 1c 63"],
    [ssd1315.diagonalScroll({ ...SCROLL, direction: "none" }), "29 00 01 06 03 01 1c 63"],
    [ssd1315.scrollColumn(SCROLL), "2d 00 01 01 03 1c 63"],
    [ssd1315.chargePump("9V"), "8d 95"],
    [ssd1315.vcomLevel(0.71), "db 10"],
    [ssd1317.page(11), "bb"],
    [ssd1317.displayOffset(95), "d3 5f"],
    [ssd1317.unlock(), "fd 12"],
    [inferred.startLine(95), "a2 5f"],
    [inferred.scroll(SCROLL), "27 00 01 06 03 00 1c 63"],
    [inferred.scrollColumn(SCROLL), "2d 00 01 01 03 00 1c 63"],
  ];
  for (const [command, hex] of cases) assertEquals(ssd1306.encode([command]), bytes(hex));
});

Deno.test("an argument out of range is refused, never masked", () => {
  const calls = [
    () => sh1106.column(132),
    () => sh1106.comLayout("sequential-swapped"),
    () => sh1106.periods({ precharge: 0, discharge: 1 }),
    () => sh1107.startLine(128),
    () => sh1107.page(16),
    () => sh1107.converter("on", 8),
    () => ssd1305.column(132),
    () => ssd1305.scroll(SCROLL),
    () => ssd1305.scroll({ ...SCROLL, frames: 2 }, 5),
    () => ssd1305.pulseWidths({ main: 31, a: 64, b: 64, c: 64 }),
    () => ssd1305.bankColours(1, ["a"]),
    () => ssd1309.vcomLevel(16),
    () => ssd1309.columnWindow(0, 128),
    () => ssd1306.column(128),
    () => ssd1306.page(8),
    () => ssd1306.multiplex(15),
    () => ssd1306.startLine(64),
    () => ssd1306.contrast(1.5),
    () => ssd1306.contrast(NaN),
    () => ssd1306.columnWindow(5, 4),
    () => ssd1306.chargePump("9V"),
    () => ssd1306.fade("out", 12),
    () => ssd1306.scroll({ ...SCROLL, frames: 6 }),
    () => ssd1306.diagonalScroll({ ...SCROLL, direction: "none" }),
    () => ssd1315.contrast(0),
    () => ssd1315.scrollColumn({ ...SCROLL, columns: [3, 3] }),
    () => ssd1317.pageWindow(0, 11),
    () => ssd1317.output("all-on"),
  ];
  for (const call of calls) assertEquals(assertThrows(call, OledError).kind, "invalid-argument");
});

Deno.test("a chip does not offer another's commands", () => {
  for (const name of ["chargePump", "addressing", "scroll", "fade"]) assert(!(name in sh1106), name);
  for (const name of ["comLayout", "pumpVoltage", "scroll"]) assert(!(name in sh1107), name);
  for (const name of ["chargePump", "fade", "zoom"]) assert(!(name in ssd1309 || name in ssd1305), name);
  for (const name of ["currentReference", "scrollColumn", "converter"]) assert(!(name in ssd1306), name);
  for (const name of ["chargePump", "fade", "zoom", "scroll", "nop"]) assert(!(name in ssd1317), name);
});

Deno.test("another chip's command in an init is a type error, but adding to a built-in panel's init is not", async () => {
  using folder = scratch();
  await Deno.writeTextFile(
    `${folder.path}/panel.ts`,
    `
    import { definePanel, getPanel } from "${ROOT}mod.ts";
    import { contrast, sh1106 } from "${ROOT}chips/sh1106/mod.ts";
    import { chargePump, stopScroll } from "${ROOT}chips/ssd1306/mod.ts";
    import { page } from "${ROOT}chips/sh1107/mod.ts";
    import { ssd1309 } from "${ROOT}chips/ssd1309/mod.ts";
    const glass = { id: "x", chip: sh1106, width: 8, height: 8 };
    definePanel({ ...glass, init: () => [contrast(1)] });
    const base = getPanel("ssd1306-128x64");
    definePanel({ ...base, init: (vcc) => [...base.init(vcc), chargePump("7.5V")] });
    // @ts-expect-error a chip that is named is checked, whatever the rest comes from
    definePanel({ ...base, chip: sh1106, init: () => [chargePump("off")] });
    // @ts-expect-error the SH1106 has no such pump
    definePanel({ ...glass, init: () => [chargePump("off")] });
    // @ts-expect-error and its pages are not the SH1107's
    definePanel({ ...glass, init: () => [page(9)] });
    // @ts-expect-error the SSD1309 has no pump at all
    definePanel({ ...glass, chip: ssd1309, init: () => [chargePump("off")] });
    // @ts-expect-error the SH1106 cannot scroll
    void ((hal: never) => sh1106.powerUp(hal, [stopScroll()]));`,
  );

  const { code, stderr } = await deno(["check", "--config", `${ROOT}deno.json`, `${folder.path}/panel.ts`]);
  assertEquals(code, 0, stderr);
});
