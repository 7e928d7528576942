import fc from "fast-check";
import { i2cHal } from "../../../hal/mod.ts";
import { assertPicture } from "../../../mock/mod.ts";
import { Display, panels } from "../../../mod.ts";
import {
  bestPeer,
  CHIPS,
  framesOf,
  FURTHER_PANELS,
  FURTHER_WORKLOADS,
  geometricMean,
  i2cClocks,
  spiBytes,
  WORKLOADS,
} from "../../bench/workloads.ts";
import { assert, assertEquals } from "../../helpers/assert.ts";
import { assertShows, boardFor, opened, randomBytes, scribble, SEEDED, story, turned } from "../../helpers/bench.ts";

/** For each workload: I2C clocks with long writes and with 255 bytes, and SPI bytes; on the SSD1306, then the SH1106. */
const COUNTS = {
  clock: [35793, 35793, 3771, 40706, 40706, 3656],
  dashboard: [44884, 44884, 5103, 44358, 44358, 3803],
  progress: [21836, 21836, 2060, 22927, 22927, 1575],
  log: [51325, 51325, 5790, 48776, 48776, 5489],
  ticker: [128098, 128098, 15362, 132042, 132042, 14875],
  chart: [168910, 168910, 24421, 166345, 166345, 22143],
  sprites: [58000, 58000, 6581, 56864, 56864, 5490],
  menu: [242242, 244002, 26698, 251114, 251114, 26986],
  video: [344273, 344273, 53719, 341663, 341663, 51495],
  noise: [547519, 552239, 60671, 575341, 575341, 61829],
  still: [0, 0, 0, 0, 0, 0],
};

Deno.test("the workloads cost exactly what is recorded, and meet the targets against the peers", async () => {
  const counts = {};
  for (const workload of WORKLOADS) {
    const frames = await framesOf(workload);
    const ways = (id) => [i2cClocks(frames, id, 4096), i2cClocks(frames, id, 255), spiBytes(frames, id)];
    counts[workload] = await Promise.all(CHIPS.flatMap((chip) => ways(`${chip}-128x64`)));
  }

  assertEquals(counts, COUNTS);
  for (const [index, chip] of CHIPS.entries()) {
    const fewer = (workload) => bestPeer(workload, chip).clocks / counts[workload][3 * index];
    const ratios = WORKLOADS.filter((workload) => workload !== "still").map(fewer);
    assert(Math.min(...ratios) >= 1 && geometricMean(ratios) >= 1.75 && fewer("log") >= 9);
  }
});

/** I2C clocks at 255 bytes a write, for each of `FURTHER_PANELS`. */
const FURTHER_COUNTS = {
  clock: [32085, 42056, 36063, 28190],
  dashboard: [46166, 45708, 45154, 25610],
  log: [67389, 354458, 51595, 50986],
  ticker: [104843, 64048, 128368, 65134],
  chart: [165972, 8759, 169180, 93518],
  menu: [234518, 248201, 244272, 84537],
  video: [355719, 342764, 344543, 181987],
  noise: [608288, 564801, 552509, 278007],
};

Deno.test("the workloads cost exactly what is recorded on the SH1107, SSD1309 and SSD1305", async () => {
  const counts = {};
  for (const workload of FURTHER_WORKLOADS) {
    const frames = await framesOf(workload);
    counts[workload] = await Promise.all(FURTHER_PANELS.map((id) => i2cClocks(frames, id, 255)));
  }
  assertEquals(counts, FURTHER_COUNTS);
});

const dataIn = (writes) => writes.reduce((sum, write) => sum + Number(/^(\d+) bytes/.exec(write)?.[1] ?? 0), 0);

async function writesFor(id, draw, options = {}) {
  const { display, hal, emulator } = await opened(id, options);
  const flushed = async () => {
    hal.calls.length = 0;
    await display.flush();
    assertShows(emulator, turned(display.canvas, options.rotation ?? 0));
    return story(hal);
  };
  return await draw(display.canvas, flushed);
}

Deno.test("an unchanged frame sends nothing, and addressing that the pointer satisfies is left out", () =>
  writesFor("sh1106-128x64", async (canvas, flushed) => {
    assertEquals(await flushed(), []);
    // The third is the fourth since the clear, and so addresses afresh.
    const steps = [[0, 0, ["b0 02 10"]], [1, 0, []], [2, 0, ["b0 04 10"]], [50, 0, ["04 13"]], [51, 8, ["b1"]]];
    for (const [x, y, expected] of steps) {
      canvas.setPixel(x, y);
      assertEquals(await flushed(), [...expected, "1 bytes"]);
    }
  }));

Deno.test("a short gap is bridged, and a long one is not", () =>
  writesFor("sh1106-128x64", async (canvas, flushed) => {
    for (const x of [0, 6, 40]) canvas.rect(x, 0, 4, 1);
    assertEquals(await flushed(), ["b0 02 10", "10 bytes", "0a 12", "4 bytes"]);
  }));

Deno.test("a tall change uses a window, which the next frame refills with no command", () =>
  writesFor("ssd1306-128x64", async (canvas, flushed) => {
    for (const expected of [["20 00 21 0a 11 22 00 07", "64 bytes"], ["64 bytes"]]) {
      canvas.rect(10, 0, 8, 64, { fill: true, ink: "invert" });
      assertEquals(await flushed(), expected);
    }
  }));

Deno.test("a picture that moved up or down moves the start line, on short panels and upside down too", async () => {
  for (
    const id of [
      "ssd1306-128x64",
      "sh1106-128x64",
      "eo12832g-wbf",
      "rb042-7240tswcg01",
      "ssd1309-128x64",
      "ssd1305-128x32",
    ]
  ) {
    for (const [rotation, rows] of [[0, -8], [180, -3], [180, 5]]) {
      await writesFor(id, async (canvas, flushed) => {
        scribble(canvas);
        await flushed();
        canvas.scroll(0, rows);

        const writes = await flushed();
        assertEquals(parseInt(writes.find((write) => write !== "a3 00 40"), 16), 0x40 | -rows & 63);
        assert(dataIn(writes) <= canvas.width);
      }, { rotation });
    }
  }
});

Deno.test("an SH1107's start line follows a picture along its columns, and only the new ones are sent", async () => {
  const cases = [
    ["sh1107-128x64", 0, [0, -1]],
    ["sh1107-128x64", 180, [0, 9]],
    ["sh1107-64x128", 0, [-3, 0]],
    ["sh1107-128x128", 0, [-1, 0]],
    ["sh1107-128x128", 90, [0, -10]],
  ];

  for (const [id, rotation, [dx, dy]] of cases) {
    await writesFor(id, async (canvas, flushed) => {
      scribble(canvas);
      await flushed();

      for (let seed = 2; seed < 150; seed++) {
        const moved = scribble(canvas.clone(), seed);
        moved.blit(canvas, dx, dy);
        canvas.blit(moved);

        const writes = await flushed();
        assert(writes[0].includes("dc ") && dataIn(writes) <= 16 * Math.abs(dx + dy), writes.join());
      }
    }, { rotation });
  }
});

Deno.test("an SH1107 is written along a page or down a column, whichever is cheaper", () =>
  writesFor("sh1107-128x128", async (canvas, flushed) => {
    canvas.line(5, 0, 5, 127);
    assertEquals(await flushed(), ["21 b0 05 10", "16 bytes"]);
    canvas.rect(0, 0, 128, 1, { fill: true, ink: "invert" });
    assertEquals(await flushed(), ["20 b0 00 10", "128 bytes"]);
  }));

Deno.test("a run on an SH1107 goes on round the end of its page", () =>
  writesFor("sh1107-128x128", async (canvas, flushed) => {
    for (const x of [126, 127, 0]) canvas.setPixel(x, 20);
    assertEquals(await flushed(), ["b2 0e 17", "3 bytes"]);
  }));

Deno.test("an SH1107 on its side, turned upright again, gets the canvas's bytes as they are", async () => {
  const { display, hal } = await opened("sh1107-128x64", { rotation: 270 });
  display.canvas.bytes.set(randomBytes(1024, 1).map((byte) => byte || 1));
  await display.flush();
  assertEquals(hal.calls.flatMap(({ method, bytes }) => method === "writeData" ? [...bytes] : []), [
    ...display.canvas.bytes,
  ]);
});

Deno.test("the SSD1317 and pageMode keep to page commands", async () => {
  const pageMode = { pageMode: true };
  for (const [id, options] of [["enh-ob0096096a", {}], ["ssd1306-128x64", pageMode], ["sh1107-128x64", pageMode]]) {
    const meanings = new Set();
    const { display } = await opened(id, options, { onCommand: (_, meaning) => meanings.add(meaning) });

    for (const change of [scribble, (canvas) => canvas.scroll(0, -8)]) {
      change(display.canvas);
      await display.flush();
    }

    await display.refresh();
    const forbidden = options.pageMode
      ? /horizontal|vertical|^columns|^pages/
      : /horizontal|^columns|^pages|start line [^0]/;
    assertEquals([...meanings].filter((meaning) => forbidden.test(meaning)), []);
  }
});

const HALS = {
  bare: ({ hal }) => hal,
  i2c: ({ emulator, hal }) => ({
    ...i2cHal({ maxWrite: 17, write: (bytes) => emulator.writeI2c(bytes) }),
    busKind: undefined,
    setPin: (...args) => hal.setPin(...args),
    delay: (ms) => hal.delay(ms),
  }),
  bytes: ({ hal }) => Object.assign(hal, { cost: (bytes) => bytes }),
  spi: ({ hal }) => Object.assign(hal, { cost: (bytes) => bytes + 200 }),
  usb: ({ hal }) => Object.assign(hal, { cost: (bytes) => Math.min(18 * bytes, 9 * bytes + 810) }),
};

const place = fc.integer({ min: -10, max: 130 });
const step = fc.integer({ min: -20, max: 20 });
const CHANGE = fc.oneof(
  fc.tuple(place, place, place, place).map((box) => (canvas) => canvas.rect(...box, { fill: true, ink: "invert" })),
  fc.tuple(place, place, place, place).map((ends) => (canvas) => canvas.line(...ends)),
  fc.array(fc.tuple(place, place)).map((dots) => (canvas) =>
    dots.forEach(([x, y]) => canvas.setPixel(x, y, !canvas.getPixel(x, y)))
  ),
  fc.tuple(step, fc.boolean()).map(([by, across]) => (canvas) => canvas.scroll(across ? by : 0, across ? 0 : by)),
  fc.nat().map((seed) => (canvas) => scribble(canvas, seed)),
  fc.constant((canvas) => canvas.clear()),
);

Deno.test("any frames show exactly, on every panel, rotation and cost model", async () => {
  let seed = SEEDED.seed;
  for (const panel of panels) {
    for (const rotation of [0, 90, 180, 270]) {
      for (const makeHal of Object.values(HALS)) {
        const property = fc.asyncProperty(fc.array(CHANGE, { minLength: 8, maxLength: 12 }), async (changes) => {
          const board = boardFor(panel);
          const display = await Display.open(makeHal(board), panel, { rotation });

          for (const change of changes) {
            change(display.canvas);
            await display.flush();
            assertPicture(board.emulator, turned(display.canvas, rotation));
          }
          assertEquals(board.emulator.violations, []);
        });
        await fc.assert(property, { seed: seed++, numRuns: 2 });
      }
    }
  }
});
