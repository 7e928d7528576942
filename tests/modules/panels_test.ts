import { multiplex, sh1107 } from "../../chips/sh1107/mod.ts";
import { chargePump, ssd1306 } from "../../chips/ssd1306/mod.ts";
import { hexBytes } from "../../support/bytes.ts";
import { i2cHal } from "../../hal/mod.ts";
import { RecordingHal } from "../../mock/mod.ts";
import { connect, definePanel, Display, getPanel, OledError, panels } from "../../mod.ts";
import { assert, assertEquals, assertRejects, assertThrows } from "../helpers/assert.ts";
import { assertShows, FIVE, opened, scribble, story, turned } from "../helpers/bench.ts";

const EO = "ae 00 10 00 b0 81 9f a1 a6 a8 1f c8 d3 00 d5 80 d9 22 da 00 db 30 8d";
const RB = "ae 0c 11 40 a4 a6 d5 f0 a8 27 d3 00 20 02 a1 c8 da 12 ad 30 81 1f d9 1f db 20 8d";
const EO_TYPOS = [["10 00 b0", "10 40 b0"], ["da 00", "da 02"]];

/** The seven listings as printed, up to their clear or display-on, each with its errata. */
const LISTINGS = [
  ["cnko1300-19128a1", "external", "ae 02 10 40 b0 81 bf a1 a6 a8 3f ad 8a 32 c8 d3 00 d5 80 d9 22 da 12 db 40", []],
  ["cnko1300-19128a1", "internal", "ae 02 10 40 b0 81 ff a1 a6 a8 3f ad 8b 33 c8 d3 00 d5 80 d9 1f da 12 db 40", []],
  ["rb042-7240tswcg01", "external", `${RB} 10`, []],
  ["rb042-7240tswcg01", "internal", `${RB} 14`, []],
  ["eo12832g-wbf", "external", `${EO} 10`, EO_TYPOS],
  ["eo12832g-wbf", "internal", `${EO} 14`, EO_TYPOS],
  // A1 mirrors this glass.
  ["enh-ob0096096a", "external", "ae d5 e1 a8 5f d3 00 40 a1 c8 da 12 81 67 d9 22 db 20 a4 a6 b0", [[
    "a1 c8",
    "a0 c8",
  ]]],
];
/** Its sheet has no listing, so this is what published drivers agree on. */
const TOPWIN = ["topwin-96x16", "internal", "ae d5 80 a8 0f d3 00 40 8d 14 a1 c8 da 02 81 af d9 f1 db 20 a4 a6", []];

for (const [id, vcc, printed, errata] of [...LISTINGS, TOPWIN]) {
  Deno.test(`${id} on ${vcc} VCC sends its listing byte for byte, but for the errata`, async () => {
    const expected = errata.reduce((listing, [wrong, right]) => listing.replace(wrong, right), printed);
    assertEquals(`ae ${hexBytes(getPanel(id).init(vcc).flatMap(({ bytes }) => bytes))}`, expected);

    const hal = new RecordingHal();
    await Display.open(hal, getPanel(id), { vcc });
    assert(story(hal).some((call) => call.includes(expected)));
  });
}

Deno.test("each panel's first pixel goes to the documented column, upright and turned", async () => {
  const columns = [];
  for (const id of [...FIVE, "ssd1306-64x48", "ssd1305-128x32"]) {
    for (const rotation of [0, 180]) {
      const { display, hal } = await opened(id, { rotation });
      display.canvas.setPixel(0, 0);
      await display.flush();

      const [, low, high] = hal.calls[0].bytes;
      columns.push((high & 15) << 4 | low);
    }
  }
  assertEquals(columns, [2, 2, 28, 28, 0, 32, 0, 0, 16, 16, 32, 32, 4, 0]);
});

Deno.test("the SPI clocks, pin counts and breakout boards are as the sheets and the manual say", () => {
  assertEquals(FIVE.map((id) => getPanel(id).maxSpiHz), [4e6, 1e7, 1e7, 1_666_666, 1e7]);
  assertEquals(FIVE.map((id) => getPanel(id).sheet.pins.length), [30, 16, 14, 15, 12]);

  const sizes =
    "sh1106-128x64 ssd1306-128x64 ssd1306-128x32 ssd1306-96x16 ssd1306-64x48 ssd1306-64x32 ssd1315-128x64 ssd1315-72x40 ssd1317-96x96 " +
    "sh1107-64x128 sh1107-128x64 sh1107-128x128 ssd1309-128x64 ssd1305-128x32";
  assertEquals(
    panels.slice(5, 19).map(({ id, buses }) => [id, buses]),
    sizes.split(" ").map((id) => [id, ["i2c", "spi"]]),
  );
});

Deno.test("a chip with no pump is never sent one, and its board lights whichever VCC is named", async () => {
  for (const id of ["ssd1309-128x64", "ssd1305-128x32"]) {
    for (const vcc of [undefined, "internal", "external"]) {
      const opcodes = new Set();
      const { display, emulator } = await opened(id, { vcc }, { onCommand: ([opcode]) => opcodes.add(opcode) });
      scribble(display.canvas);
      for (const step of ["flush", "sleep", "wake", "powerOff", "wake", "refresh"]) await display[step]();

      assertShows(emulator, display.canvas);
      assert(!opcodes.has(0x8d));
    }
  }
});

Deno.test("an SH1107's glass is reached with the settings that its drivers use", async () => {
  const glass = (width, height, more = {}) =>
    definePanel({ id: "glass", chip: sh1107, width, height, init: () => [], ...more });
  const cases = [
    ["sh1107-64x128", 0, "a8 3f, a0, c0, d3 60"],
    ["sh1107-64x128", 180, "a8 3f, a1, c8, d3 20"],
    ["sh1107-128x128", 0, "a8 7f, a0, c0, d3 00"],
    [glass(80, 128), 0, "a8 4f, a0, c0, d3 68"],
    [glass(64, 128, { init: () => [multiplex(128)] }), 180, "a8 7f, a1, c8, d3 60"],
  ];

  for (const [panel, rotation, expected] of cases) {
    const sent = [];
    const onCommand = (bytes) => [0xa8, 0xa0, 0xa1, 0xc0, 0xc8, 0xd3].includes(bytes[0]) && sent.push(hexBytes(bytes));
    await opened(panel, { rotation }, { onCommand });
    assertEquals(sent.join(", "), expected);
  }
});

Deno.test("definePanel drives an SH1107's other glass, at any first line and either way round", async () => {
  const odd = { width: 90, height: 93, columnOffset: 96 };
  const turnedRound = { width: 96, height: 96, columnOffset: 0, upright: { segments: "reversed", rows: "reversed" } };

  for (const glass of [odd, turnedRound]) {
    for (const rotation of [0, 90, 180, 270]) {
      const panel = definePanel({ id: "glass", chip: sh1107, init: () => [], ...glass });
      const { display, emulator } = await opened(panel, { rotation });

      for (const change of [scribble, (canvas) => canvas.scroll(5, 0), (canvas) => canvas.scroll(0, 50)]) {
        change(display.canvas);
        await display.flush();
        assertShows(emulator, turned(display.canvas, rotation));
      }
    }
  }
});

Deno.test("an id may be in any case, and an unknown one names the nearest", () => {
  assertEquals(getPanel("EO12832G-WBF").id, "eo12832g-wbf");
  assertThrows(() => getPanel("ssd1036-128x32"), OledError, "ssd1306-128x32?");
  assertThrows(() => getPanel("rb042"), OledError, "rb042-7240tswcg01?");
});

Deno.test("a VCC mode or a bus that the panel lacks is refused before any byte", async () => {
  const hal = new RecordingHal();
  const sent = [];

  await assertRejects(
    () => Display.open(hal, getPanel("topwin-96x16"), { vcc: "external" }),
    OledError,
    "it has internal",
  );

  await assertRejects(
    () => Display.open(i2cHal({ write: (bytes) => sent.push(bytes) }), getPanel("eo12832g-wbf")),
    OledError,
    "it has spi",
  );

  await assertRejects(() => connect({ panel: "rb042-7240tswcg01", bus: "8080" }), OledError, "it has i2c and spi");
  assertEquals([hal.calls, sent], [[], []]);
});

Deno.test("definePanel drives other glass, even with rows that end inside a page", async () => {
  const glass = { id: "odd", chip: ssd1306, width: 50, height: 21, init: () => [chargePump("7.5V")] };
  const { display, emulator } = await opened(definePanel(glass));

  for (const change of [scribble, (canvas) => canvas.scroll(0, -2)]) {
    change(display.canvas);
    await display.flush();
    assertShows(emulator, display.canvas);
  }
  assertThrows(() => definePanel({ ...glass, columnOffset: 80 }), OledError, "from 0 to 78");
});

Deno.test("every chip states the commands that its addressing and its scrolls need", () => {
  for (const { chip } of panels) {
    assertEquals(chip.modes !== undefined, chip.addressing === "windows", chip.name);
    assert(
      !(chip.effects.scroll ?? chip.unverifiedEffects?.scroll) || (chip.startScroll && chip.stopScroll),
      chip.name,
    );
  }
});
