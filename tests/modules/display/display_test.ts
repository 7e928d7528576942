import { Emulator, VirtualClock } from "../../../mock/mod.ts";
import { animate, connect, definePanel, Display, getPanel, OledError, panels } from "../../../mod.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { assertShows, boardFor, FIVE, OF_FURTHER_CHIPS, opened, scribble, story, turned } from "../../helpers/bench.ts";

function litPixel(emulator) {
  const at = String(emulator.picture()).indexOf("#");
  const stride = emulator.picture().width + 1;
  return [at % stride, Math.floor(at / stride)];
}

Deno.test("rotation turns clockwise, and mirror flips the canvas", async () => {
  const cases = [
    [0, "none", 1, 0],
    [90, "none", 95, 1],
    [180, "none", 94, 15],
    [270, "none", 0, 14],
    [0, "x", 94, 0],
    [0, "y", 1, 15],
    [90, "x", 95, 14],
    [270, "y", 95, 14],
  ];
  for (const [rotation, mirror, ...expected] of cases) {
    const { display, emulator } = await opened("topwin-96x16", { rotation, mirror });
    display.canvas.setPixel(1, 0);
    await display.flush();
    assertEquals(litPixel(emulator), expected, `${rotation} ${mirror}`);
  }
});

Deno.test("every rotation and mirror shows right on every panel", async () => {
  for (const panel of panels) {
    for (const rotation of [0, 90, 180, 270]) {
      for (const mirror of ["x", "y"]) {
        const { display, emulator } = await opened(panel, { rotation, mirror });
        scribble(display.canvas);
        await display.flush();
        assertShows(emulator, turned(display.canvas.flipped(mirror), rotation));
      }
    }
  }
});

Deno.test("any object with the four methods is a Hal, even one with a bus of its own", async () => {
  const { emulator, panel } = boardFor("enh-ob0096096a");
  const methods = ["writeCommand", "writeData", "setPin", "delay"].map((name) => [name, emulator[name].bind(emulator)]);
  await using display = await Display.open({ ...Object.fromEntries(methods), bus: "mine" }, panel);
  scribble(display.canvas);
  await display.flush();
  assertShows(emulator, display.canvas);
});

Deno.test("columnOffset and comLayout cure glass that is wired another way", async () => {
  const usual = getPanel("sh1106-128x64");
  const wiring = { columnOffset: 0, comLayout: "sequential" };
  const emulator = new Emulator(definePanel({ ...usual, ...wiring }));
  const display = await Display.open(emulator, usual, wiring);

  scribble(display.canvas);
  await display.flush();
  assertShows(emulator, display.canvas);
});

Deno.test("contrast and inversion reach the chip, and 0 becomes the least that it allows", async () => {
  const { display, emulator, hal } = await opened("rb042-7240tswcg01", { contrast: 200 });
  assertEquals(emulator.state.contrast, 200);
  await display.setContrast(0);
  await display.setInverted(true);
  assertEquals(story(hal), ["81 01", "a7"]);
  await assertRejects(() => display.setContrast(256), OledError, "0 to 255");
});

for (const id of [...FIVE, ...OF_FURTHER_CHIPS]) {
  Deno.test(`${id} shows at wake what was drawn while it slept or was off, and stays lit when closed`, async () => {
    for (const vcc of getPanel(id).vccModes) {
      const { display, emulator } = await opened(id, { vcc });
      for (const [seed, darken] of ["sleep", "powerOff"].entries()) {
        await display[darken]();
        scribble(display.canvas, seed);
        await display.flush();
        assertEquals([emulator.state.lit, emulator.state.vcc, emulator.state.vdd], [false, false, darken === "sleep"]);
        await display.wake();
        assertShows(emulator, display.canvas);
      }

      await display.close();
      assertShows(emulator, display.canvas);
    }
  });
}

Deno.test("flush() takes its picture when called", async () => {
  const { display, emulator } = await opened("topwin-96x16");
  display.canvas.setPixel(0, 0);

  const done = display.flush();
  display.canvas.setPixel(1, 0);
  await done;
  assertShows(emulator, "#");
});

Deno.test("a producer faster than the bus has one frame waiting, and each flush resolves on its picture or a later one", async () => {
  const { hal, emulator, panel } = boardFor("topwin-96x16");
  const gate = Promise.withResolvers();
  let frames = 0;
  const display = await Display.open(hal, panel);

  hal.writeData = async (bytes) => {
    frames++;
    await gate.promise;
    await emulator.writeData(bytes);
  };

  const flushes = [];
  for (let x = 0; x < 50; x++) {
    display.canvas.setPixel(x, 0);
    flushes.push(display.flush().then(() => assert(emulator.picture().getPixel(x, 0))));
    await new Promise((resolve) => setTimeout(resolve));
  }

  gate.resolve();
  await Promise.all(flushes);
  assertEquals(frames, 2);
});

Deno.test("overlapping calls put the same on the wire as the same calls made in turn", async () => {
  const methods = ["sleep", "flush", "wake", "flush", "powerOff", "wake", "refresh", "sleep", "wake", "close"];
  const [inTurn, atOnce] = [await opened("eo12832g-wbf"), await opened("eo12832g-wbf")];
  for (const { display } of [inTurn, atOnce]) scribble(display.canvas);
  for (const method of methods) await inTurn.display[method]();
  await Promise.all(methods.map((method) => atOnce.display[method]()));
  assertEquals(story(atOnce.hal), story(inTurn.hal));
  assertShows(atOnce.emulator, atOnce.display.canvas);
});

Deno.test("use after close is a clear error, and closing twice closes the Hal once", async () => {
  const { hal, panel } = boardFor("rb042-7240tswcg01");
  let closes = 0;
  const display = await Display.open(Object.assign(hal, { close: () => Promise.resolve(closes++) }), panel);
  await Promise.all([display.close(), display.close()]);

  for (const method of ["flush", "sleep", "wake", "refresh", "powerOff", "stopScroll", "setInverted", "scrollColumn"]) {
    assertEquals((await assertRejects(() => display[method](), OledError, "is closed")).kind, "closed");
  }
  assertEquals(closes, 1);
});

Deno.test("a bad option is refused by name", async () => {
  const cases = [
    [{ rotation: 45 }, "rotation"],
    [{ columnOffset: 1 }, "column offset"],
    [{ refreshEveryMs: 0 }, "refreshEveryMs"],
    [{ bus: "i2c" }, 'Unknown bus "i2c"'],
    [{ bus: "i2c:1", address: 0x78 }, "--address 0x3c"],
    [{ bus: "i2c:1", dc: 24, reset: "GPIO24" }, "named twice"],
    [{ bus: "spi:0.0" }, "pass --dc"],
    [{ out: "glass.jpg" }, ".png, .gif or .pbm"],
  ];
  for (const [options, message] of cases) {
    await assertRejects(() => connect({ panel: "ssd1306-128x64", ...options }), OledError, message);
  }
});

Deno.test("animate() keeps to its timetable, and skips frames when the bus is slow", async () => {
  for (const [flushMs, expected] of [[30, [0, 1, 2, 3, 4, 5]], [250, [0, 2, 5]]]) {
    const clock = new VirtualClock();
    const drawn = [];
    const display = { flush: () => new Promise((resolve) => clock.after(flushMs, resolve)) };
    const done = animate(display, (frame) => void drawn.push([frame, Math.round(clock.now())]), {
      fps: 10,
      durationMs: 600,
      clock,
    });

    await clock.advance(1000);
    await done;
    assertEquals(drawn, expected.map((frame, index) => [frame, Math.max(100 * frame, flushMs * index)]));
  }
});

Deno.test("a signal ends an animation in the middle of a long wait", async () => {
  const { display } = await opened("ssd1306-128x32");
  const stopping = new AbortController();
  const frames = [];
  setTimeout(() => stopping.abort(), 5);
  await animate(display, (frame) => frames.push(frame), { fps: 1 / 3600, signal: stopping.signal });
  assertEquals(frames, [0]);
});

Deno.test("a flush after a change of power does not join one from before it", async () => {
  const panel = getPanel("ssd1306-128x64");
  const emulator = new Emulator(panel);
  await using display = await Display.open(emulator, panel);
  await display.sleep();

  display.canvas.text("Awake", 0, 0);
  const earlier = [display.flush(), display.wake()];
  await display.flush();
  assertShows(emulator, display.canvas);
  await Promise.all(earlier);
});
