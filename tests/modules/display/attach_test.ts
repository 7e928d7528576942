/** A display that takes over a panel knows nothing about it, and changes only what it is asked to. */
import { VirtualClock } from "../../../mock/mod.ts";
import { Display, OledError } from "../../../mod.ts";
import { assertEquals, assertRejects } from "../../helpers/assert.ts";
import { assertShows, opened, scribble } from "../../helpers/bench.ts";

const AREA = { x: 8, y: 8, width: 40, height: 16 };

/** A second display, on a panel that the first has left as `before` does. */
async function after(before, options) {
  const { display: first, emulator, hal, panel } = await opened("ssd1306-128x64");
  scribble(first.canvas);
  await first.flush();
  await before(first);

  const display = await Display.open(hal, panel, options);
  return { display, emulator, picture: first.canvas };
}

const scrolling = (display) => display.startScroll({ direction: "left" });
const nothing = () => {};

Deno.test("before its first flush, an attached display stops a scroll and starts one", async () => {
  const { display, emulator } = await after(scrolling, { attach: true });
  assertEquals(emulator.state.scrolling, true);
  await display.stopScroll();
  assertEquals(emulator.state.scrolling, false);
  await display.startScroll({ direction: "right" });
  assertEquals([emulator.state.scrolling, emulator.violations], [true, []]);
});

Deno.test("before its first flush, an attached display keeps a setting that was made in its sleep", async () => {
  const { display, emulator, picture } = await after(nothing, { attach: true });
  await display.sleep();
  await display.setContrast(9);
  await display.wake();
  assertEquals(emulator.state.contrast, 9);
  assertShows(emulator, picture);
});

Deno.test("an area leaves a dark panel dark, even through a refresh, until it is told to wake it", async () => {
  const { display, emulator, picture } = await after((first) => first.sleep(), { area: AREA });
  scribble(display.canvas, 2);
  await display.flush();
  await display.refresh();
  assertEquals(emulator.state.lit, false);

  await display.wake();
  picture.blit(display.canvas, AREA.x, AREA.y);
  assertShows(emulator, picture);
});

Deno.test("where VDD has no switch, powerOff() and wake() keep a picture that is not all the display's own", async () => {
  for (const options of [{ attach: true }, { area: AREA }]) {
    const { display: first, emulator, hal, panel } = await opened("ssd1306-128x64", { contrast: 9 }, { switched: [] });
    const picture = scribble(first.canvas);
    await first.flush();

    const display = await Display.open(
      Object.assign(hal, { vddState: () => Promise.resolve("fixed") }),
      panel,
      options,
    );
    if (options.area) picture.blit(display.canvas, AREA.x, AREA.y);
    if (options.area) await display.flush();
    await display.powerOff();
    assertEquals(emulator.state.lit, false);
    await display.wake();
    assertShows(emulator, picture);
    assertEquals(emulator.state.contrast, 9);
  }
});

Deno.test("an area sets the contrast and the inversion that it was given, and no other setting", async () => {
  const dim = (first) => first.setContrast(9);
  for (const [named, expected] of [[{}, [9, false]], [{ contrast: 70 }, [70, false]], [{ invert: true }, [9, true]]]) {
    const { display, emulator } = await after(dim, { area: AREA, ...named });
    await display.flush();
    assertEquals([emulator.state.contrast, emulator.picture().getPixel(AREA.x, AREA.y)], expected);
  }
});

Deno.test("an area that has dimmed and slept lights up again with its next picture", async () => {
  const clock = new VirtualClock();
  const { display, emulator } = await after(nothing, { area: AREA, clock, dimAfterMs: 1000, sleepAfterMs: 2000 });
  const usual = emulator.state.contrast;
  const states = [];
  for (const step of [() => clock.advance(1000), () => clock.advance(1000), () => display.flush()]) {
    await step();
    states.push(emulator.state.lit && emulator.state.contrast);
  }
  assertEquals(states, [Math.ceil(usual / 8), false, usual]);
});

Deno.test("an area lands on its own rows, whatever start line or scroll a killed program left", async () => {
  const moved = (first) => {
    first.canvas.scroll(0, -11);
    return first.flush();
  };

  for (const before of [moved, scrolling, (first) => first.startScroll({ direction: "up-left", frames: 2 })]) {
    const { display, emulator } = await after(before, { area: AREA });
    await emulator.delay(100);
    scribble(display.canvas, 2);
    await display.flush();
    await emulator.delay(100);

    const expected = emulator.picture();
    expected.blit(display.canvas, AREA.x, AREA.y);
    assertShows(emulator, expected);
  }
});

Deno.test("an area refuses to scroll, and one that is no box is refused", async () => {
  const { display } = await after(nothing, { area: AREA, unverified: true });
  await assertRejects(() => scrolling(display), OledError, "outside the area");
  await assertRejects(() => display.scrollColumn("left"), OledError, "outside the area");

  for (const flaw of [{ x: -1 }, { width: 0 }, { x: 0.5 }, { height: undefined }]) {
    await assertRejects(() => after(nothing, { area: { ...AREA, ...flaw } }), OledError, "in whole pixels");
  }
});
