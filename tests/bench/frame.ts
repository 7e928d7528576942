/** Prints the process's CPU microseconds for a whole frame, once it is warm: frame.ts SCREEN PATH */
import { cpuUsage } from "node:process";
import { connect, Display, getPanel } from "../../mod.ts";
import { SCREENS } from "./screens.ts";

const WARM_UP = 5000;
const FRAMES = 10_000;
const SSD1306 = { panel: "ssd1306-128x64", bus: "i2c:1" };
const SH1106 = { panel: "sh1106-128x64", bus: "spi:0.0", dc: 24 };

const WIRINGS = {
  i2c: SSD1306,
  spi: SH1106,
  mux: { ...SSD1306, mux: 2 },
  cs: { ...SH1106, cs: 20 },
  parallel: { panel: "cnko1300-19128a1", bus: "8080", data: [4, 5, 6, 7, 8, 9, 10, 11], dc: 24, wr: 17 },
};

const [screen, path] = Deno.args;
const rotation = screen === "turned" ? 90 : 0;
const nothing = () => Promise.resolve();
const noAdapter = { writeCommand: nothing, writeData: nothing, writeFrame: nothing, setPin: nothing, delay: nothing };

await using display = path === "none"
  ? await Display.open(noAdapter, getPanel(SSD1306.panel), { rotation })
  : await connect({ ...WIRINGS[path], rotation });
const draw = SCREENS[screen](display.canvas);

async function play(first, count) {
  for (let frame = first; frame < first + count; frame++) {
    draw(frame);
    await display.flush();
  }
}

await play(0, WARM_UP);
const before = cpuUsage();
await play(WARM_UP, FRAMES);
const { user, system } = cpuUsage(before);
console.log((user + system) / FRAMES);
