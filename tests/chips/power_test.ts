import { Display } from "../../mod.ts";
import { assertEquals, assertRejects } from "../helpers/assert.ts";
import { assertShows, boardFor, ONE_FOR_EACH_CHIP, story } from "../helpers/bench.ts";

/** The commands that go with the display going off, and with its going on again. */
const PUMP = {
  sh1106: [" ad 8a", "ad 8b "],
  sh1107: [" ad 80", "ad 81 "],
  ssd1305: ["", ""],
  ssd1306: [" 8d 10", "8d 14 "],
  ssd1309: ["", ""],
  ssd1315: [" 8d 10", "8d 14 "],
  ssd1317: ["", ""],
};

for (const id of ONE_FOR_EACH_CHIP) {
  Deno.test(`the chip of ${id} powers up, sleeps, wakes and powers down in the sheets' order`, async () => {
    const { hal, emulator, panel: { chip, init, vccModes } } = boardFor(id);
    const commands = init(vccModes[0]);
    await chip.powerUp(hal, commands);

    const up = story(hal);
    const cleared = hal.calls.filter(({ method }) => method === "writeData").flatMap(({ bytes }) => [...bytes]);

    assertEquals([...up.slice(0, 8), ...up.slice(-3)], [
      "reset 0",
      "vcc 0",
      "vdd 1",
      "20 ms",
      "reset 0",
      "10 ms",
      "reset 1",
      "10 ms",
      "vcc 1",
      "100 ms",
      "af",
    ]);

    assertEquals(up[8].replace(/^((e3|2e|a4) ){7}(fd 12 )?/, "").slice(0, 2), "ae");
    assertEquals(cleared, Array(chip.columns * chip.pages).fill(0));
    assertShows(emulator, "");

    hal.calls.length = 0;
    await chip.sleep(hal);
    await chip.wake(hal, commands);
    await chip.powerDown(hal);

    const [off, on] = PUMP[chip.name];
    assertEquals(story(hal), [
      `ae${off}`,
      "vcc 0",
      "vcc 1",
      "100 ms",
      `${on}af`,
      `ae${off}`,
      "vcc 0",
      "100 ms",
      "reset 0",
      "vdd 0",
    ]);
    assertEquals(emulator.violations, []);
  });
}

Deno.test("a dead bus does not keep the supplies on, and a stuck VCC switch keeps VDD on", async () => {
  for (const [broken, left] of [[(call) => "bytes" in call, false], [(call) => call.pin === "vcc", true]]) {
    const { hal, emulator, panel: { chip, init } } = boardFor("eo12832g-wbf");
    await chip.powerUp(hal, init("internal"));
    hal.fail(broken, { times: Infinity });
    await assertRejects(() => chip.powerDown(hal));
    assertEquals([emulator.state.vcc, emulator.state.vdd], [left, left]);
  }
});

Deno.test("attaching, waking and powering down wait only where a line that the wait is for may have moved", async () => {
  const cases = [
    [[], []],
    [["reset"], ["20 ms"]],
    [["vcc"], ["100 ms", "100 ms"]],
    [["vdd"], ["20 ms", "100 ms", "100 ms"]],
    [undefined, ["20 ms", "100 ms", "100 ms"]],
  ];
  for (const [wiredPins, waits] of cases) {
    const switched = wiredPins?.filter((pin) => pin !== "reset") ?? ["vdd", "vcc"];
    const { hal, emulator, panel } = boardFor("ssd1306-128x64", { switched, resetWired: wiredPins?.includes("reset") });
    await (await Display.open(Object.assign(hal, { wiredPins }), panel)).sleep();
    assertEquals(story(hal).filter((call) => call.endsWith("ms")), ["20 ms", "10 ms", "10 ms", "100 ms"]);

    hal.calls.length = 0;
    const display = await Display.open(hal, panel, { attach: true });
    await display.flush();
    await display.powerOff();
    assertEquals(story(hal).filter((call) => call.endsWith("ms")), waits);
    assertEquals(emulator.violations.filter(({ kind }) => kind === "missing-delay"), []);
  }
});
