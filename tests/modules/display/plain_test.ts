/** `plain` keeps to what every common driver sends. */
import { i2cHal } from "../../../hal/mod.ts";
import { Emulator } from "../../../mock/mod.ts";
import { Display, OledError, panels } from "../../../mod.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { assertShows, opened, scribble } from "../../helpers/bench.ts";

/** Pictures that tempt the planner into each of its tricks. */
const CHANGES = [
  scribble,
  (canvas) => canvas.scroll(0, -8),
  (canvas) => canvas.scroll(-3, 0),
  (canvas) => canvas.rect(5, 0, 1, canvas.height, { ink: "invert" }),
  (canvas) => canvas.rect(0, 0, canvas.width, 1, { ink: "invert" }),
  ...[7, 8, 9].map((x) => (canvas) => canvas.setPixel(x, 0, !canvas.getPixel(x, 0))),
];

/** Every I2C transaction and every command of a display's life. */
async function trafficOf(panel, options, changes = CHANGES) {
  const transactions = [];
  const commands = [];
  const onCommand = (bytes, meaning) => commands.push({ opcode: bytes[0], meaning });
  const emulator = new Emulator(panel, { strict: true, onCommand });
  const write = (bytes) => {
    transactions.push([...bytes]);
    return emulator.writeI2c(bytes);
  };

  const hal = { ...i2cHal({ write, maxWrite: 255 }), busKind: undefined, delay: (ms) => emulator.delay(ms) };
  const display = await Display.open(hal, panel, options);
  for (const change of changes) {
    change(display.canvas);
    await display.flush();
    assertShows(emulator, display.canvas);
  }
  await display.refresh();
  await display.close();
  return { transactions, commands };
}

Deno.test("plain sends page mode, an address before every run, only 00 and 40, no moved start line and no A3", async () => {
  for (const panel of panels) {
    const { transactions, commands } = await trafficOf(panel, { plain: true });
    for (const [index, [control]] of transactions.entries()) {
      assert(control === 0x00 || control === 0x40, panel.id);
      if (control === 0x00) continue;

      const [page, low, high] = transactions[index - 1].slice(-3);
      assertEquals([transactions[index - 1][0], page >> 4, low >> 4, high >> 4], [0, 0xb, 0, 1], panel.id);
    }

    const running = commands.slice(commands.findIndex(({ opcode }) => opcode === 0xaf));
    const tricks = running.filter(({ meaning }) => /start line [1-9]|horizontal|vertical|window/.test(meaning));
    assertEquals([tricks, commands.filter(({ opcode }) => opcode === 0xa3)], [[], []], panel.id);
  }
});

Deno.test("without plain, A3 waits until the start line moves, and is then sent once", async () => {
  const panel = panels.find(({ id }) => id === "ssd1306-128x64");
  const sendsA3 = async (changes) => {
    const { commands } = await trafficOf(panel, {}, changes);
    return commands.filter(({ opcode }) => opcode === 0xa3).length;
  };

  assertEquals(await sendsA3([scribble]), 0);
  // The second is the refresh's.
  assertEquals(await sendsA3([scribble, CHANGES[1], CHANGES[1]]), 2);
});

Deno.test("plain refuses a scroll that needs A3", async () => {
  const { display } = await opened("ssd1306-128x64", { plain: true });
  await assertRejects(() => display.startScroll({ direction: "up-left" }), OledError, "plain");
});
