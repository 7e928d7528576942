import fc from "fast-check";
import * as sh1106 from "../../../chips/sh1106/mod.ts";
import * as sh1107 from "../../../chips/sh1107/mod.ts";
import * as ssd1305 from "../../../chips/ssd1305/mod.ts";
import * as ssd1306 from "../../../chips/ssd1306/mod.ts";
import * as ssd1309 from "../../../chips/ssd1309/mod.ts";
import * as ssd1315 from "../../../chips/ssd1315/mod.ts";
import * as ssd1317 from "../../../chips/ssd1317/mod.ts";
import { assertPicture, Emulator, RecordingHal, VirtualClock } from "../../../mock/mod.ts";
import { Display, OledError, panels } from "../../../mod.ts";
import { TurnsDouble } from "../../doubles/turns.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { assertShows, boardFor, opened, scribble, SEEDED, story } from "../../helpers/bench.ts";

const PANEL = "ssd1306-128x64";
const CHIPS = { sh1106, sh1107, ssd1305, ssd1306, ssd1309, ssd1315, ssd1317 };
const FAST = ssd1306.clock({ divider: 1, oscillator: 15 });
const SCROLL = { direction: "left", pages: [0, 1], frames: 2, rows: 1 };

/** Every function that makes a command takes one of these. */
const ARGUMENTS = [
  [1, 5],
  [32],
  [0.77],
  ...["off", "vertical", "ram", "inverse", "forward", "alternative", "begin", "high", "9V", "9.0V"].map((one) => [one]),
  ...["internal", "external"].map((one) => [one]),
  [1, [..."abcdabcdabcdabcd"]],
  [{ ...SCROLL, fixed: 0, moving: 16, divider: 2, oscillator: 3, precharge: 2, discharge: 3 }],
  [{ main: 32, a: 32, b: 32, c: 32, contrast: 1, brightness: 1, areaColour: false, lowPower: true }],
];

/** One command from each of a chip's functions. */
function commandsOf(chip) {
  const { encode: _, revisionB = {}, inferred = {}, ...rest } = CHIPS[chip];
  const makers = [rest, revisionB, inferred].flatMap(Object.values).filter((each) => typeof each === "function");
  return makers.map((make) => {
    for (const args of ARGUMENTS) {
      try {
        return make(...args);
      } catch {
        // The next may fit.
      }
    }
    throw new Error(`No arguments fit ${make.name}`);
  });
}

const panelWith = (chip) => panels.find((panel) => panel.chip.name === chip);

/** A display whose planner has moved the start line, where its chip allows that. */
async function scrolled(panel, options = {}, boardOptions = {}) {
  const bench = await opened(panel, options, boardOptions);
  scribble(bench.display.canvas);
  await bench.display.flush();
  bench.display.canvas.scroll(0, -8);
  await bench.display.flush();
  return bench;
}

Deno.test("a sent setting outlasts a flush, a refresh, sleep, a power-down, a fault and a brown-out", async () => {
  let clock;
  const onCommand = ([opcode, argument]) => opcode === 0xd5 && (clock = argument);
  const { display, emulator, hal } = await scrolled(PANEL, {}, { onCommand });
  await display.send(FAST, ssd1306.polarity("inverse"), ssd1306.contrast(9));

  const trials = [
    () => {},
    () => display.flush(),
    () => display.refresh(),
    () => display.sleep().then(() => display.wake()),
    () => display.powerOff().then(() => display.wake()),
    () => {
      hal.fail(() => true, { afterBytes: 1 });
      scribble(display.canvas, 2);
      return display.flush();
    },
    () => {
      emulator.brownOut();
      clock = undefined;
      return display.refresh();
    },
  ];
  for (const trial of trials) {
    await trial();
    const inverse = display.canvas.clone();
    inverse.rect(0, 0, 128, 64, { fill: true, ink: "invert" });
    assertPicture(emulator, inverse);
    assertEquals([clock, emulator.state.contrast], [0xf0, 9], String(trial));
  }
});

Deno.test("the display's own calls take back what was sent, and dimming starts from a sent contrast", async () => {
  const clock = new VirtualClock();
  const { display, emulator } = await scrolled(PANEL, { contrast: 50, clock, dimAfterMs: 1000 });
  await display.send(ssd1306.contrast(200), ssd1306.polarity("inverse"));
  await display.setContrast(50);
  await display.setInverted(false);
  assertShows(emulator, display.canvas);
  assertEquals(emulator.state.contrast, 50);

  await display.send(ssd1306.contrast(160));
  await clock.advance(1000);
  assertEquals(emulator.state.contrast, 20);
});

Deno.test("addressing, scrolls, a lock and display-off hold until the next flush, which is right", async () => {
  const transient = /^(page|column|addressing|startLine|scroll|display$|lock|nop|readModifyWrite)/;
  for (const chip of Object.keys(CHIPS)) {
    const commands = commandsOf(chip).filter(({ name }) => transient.test(name));
    const sends = fc.array(fc.array(fc.constantFrom(...commands), { minLength: 1 }), { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(sends, fc.boolean(), async (sends, redraws) => {
      const inside = chip === "ssd1306" ? { chip: "ssd1306b" } : {};
      const { display, emulator } = await scrolled(panelWith(chip), {}, inside);
      for (const commands of sends) await display.send(...commands);
      await emulator.delay(100);

      if (redraws) display.canvas.scroll(0, -3);
      await display.flush();
      assertPicture(emulator, display.canvas);
      assertEquals(emulator.state.scrolling, false);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 30 });
  }
});

Deno.test("a sent scroll moves the rows that it names, wherever the planner had put them", async () => {
  const { display, emulator } = await scrolled(PANEL);
  await display.send(ssd1306.scroll(SCROLL));
  await display.send(ssd1306.startScroll());
  await emulator.delay(60);

  const moved = display.canvas.clone();
  moved.clip({ x: 0, y: 0, width: 128, height: 16 }, () => {
    moved.blit(display.canvas, -3, 0);
    moved.blit(display.canvas, 125, 0);
  });
  assertShows(emulator, moved);
});

Deno.test("a flush waits for a sent one-column scroll, and a sent zoom keeps the start line still", async () => {
  const { display, emulator } = await scrolled("ssd1315-128x64");
  await display.send(ssd1315.scrollColumn(SCROLL));
  await display.flush();
  assertShows(emulator, display.canvas);

  const twin = await scrolled("ssd1315-128x64");
  await twin.display.setZoom(true);
  await display.send(ssd1315.zoom("on"));
  for (const each of [display, twin.display, display, twin.display]) {
    each.canvas.scroll(0, -8);
    await each.flush();
  }
  assertShows(emulator, twin.emulator.picture());
});

Deno.test("a sleeping panel stays dark, and one that is off is sent nothing until it wakes", async () => {
  const { display, emulator, hal } = await scrolled(PANEL);
  await display.sleep();
  await display.send(ssd1306.contrast(7));
  assertEquals([emulator.state.lit, emulator.state.contrast], [false, 7]);

  await display.powerOff();
  hal.calls.length = 0;
  await display.send(ssd1306.contrast(8), ssd1306.startLine(5));
  assertEquals(hal.calls, []);

  await display.wake();
  assertShows(emulator, display.canvas);
  assertEquals(emulator.state.contrast, 8);
});

Deno.test("commands go between the calls before and after them, and a cut write is retried", async () => {
  const { display, emulator, hal } = await opened(PANEL);
  scribble(display.canvas);
  await Promise.all([display.flush(), display.send(FAST, ssd1306.startLine(9)), display.flush()]);
  const lines = story(hal);
  assert(lines.findIndex((line) => line.includes("d5 f0")) > lines.indexOf("1024 bytes"), lines.join("\n"));
  assert(lines.includes("d5 f0 49"));
  assertShows(emulator, display.canvas);

  hal.fail(({ bytes }) => bytes?.[0] === 0x81, { afterBytes: 1 });
  await display.send(ssd1306.contrast(3));
  assertEquals(emulator.state.contrast, 3);
});

Deno.test("commands wait while another program keeps the panel", async () => {
  const { emulator, panel } = boardFor(PANEL, { switched: [], resetWired: false });
  const clock = new VirtualClock();
  const turns = new TurnsDouble(clock);
  function open(options) {
    const panelTurns = turns.join(options);
    const hal = Object.assign(new RecordingHal(emulator), { panelTurns, close: () => panelTurns.leave() });
    return Display.open(hal, panel, { clock, contrast: 80 });
  }

  await using display = await open({});
  const keeper = await open({ exclusive: true });
  const sent = display.send(ssd1306.contrast(5));
  await clock.advance(100);
  assertEquals(emulator.state.contrast, 80);

  await keeper.close();
  await sent;
  assertEquals(emulator.state.contrast, 5);
});

Deno.test("a display takes all its chip's commands, and none that only other chips offer", async () => {
  for (const chip of Object.keys(CHIPS)) {
    const { display } = await opened(panelWith(chip));
    const own = commandsOf(chip);
    await display.send(...own);

    const offered = new Set(own.map((command) => JSON.stringify(command)));
    const foreign = Object.keys(CHIPS).flatMap(commandsOf).filter((command) => !offered.has(JSON.stringify(command)));
    for (const command of foreign) {
      // The SH1107 has its own copies of these two, and the SSD1317 of the last, which the types allow for any chip.
      if (["segmentOrder", "comScan", "output"].includes(command.name) && !command.chips) continue;
      await assertRejects(() => display.send(command), OledError, `not the ${chip.toUpperCase()}`);
    }
  }
});

Deno.test("a refused call sends and keeps nothing, and says where the right commands are", async () => {
  const { display, emulator, hal } = await opened("sh1106-128x64", { contrast: 80 });
  const refusals = [
    [ssd1306.periods({ precharge: 1, discharge: 2 }), "This periods command is for the SSD1306, SSD1315 or SSD1317"],
    ...[0xae, undefined, sh1106.nop, [sh1106.nop()], { name: "x", bytes: [256] }].map((bad) => [bad, "not a command"]),
  ];
  for (const [bad, words] of refusals) {
    const { kind, message } = await assertRejects(() => display.send(sh1106.contrast(1), bad), OledError, words);
    assertEquals([kind, message.includes('"@oledkit/oled/chips/sh1106"')], ["invalid-argument", true]);
  }
  assertEquals(hal.calls, []);

  await display.refresh();
  assertEquals(emulator.state.contrast, 80);
  await display.close();
  await assertRejects(() => display.send(sh1106.nop()), OledError, "is closed");
});

Deno.test("a sent contrast leaves a dimmed panel dim", async () => {
  const panel = panels.find(({ id }) => id === "ssd1306-128x64");
  const emulator = new Emulator(panel);
  const clock = new VirtualClock();
  await using display = await Display.open(emulator, panel, { clock, dimAfterMs: 1000 });
  await clock.advance(1000);
  await display.send(ssd1306.contrast(200));
  assertEquals(emulator.state.contrast, 25);
});
