/** A clock with a seconds bar: deno run --allow-ffi examples/clock.ts [PANEL] [BUS] [SECONDS] */
import { animate, connect, largestFont } from "@oledkit/oled";

const [panel = "ssd1306-128x64", bus = "emulator", seconds = "Infinity"] = Deno.args;
await using display = await connect({ panel, bus, preview: true, shiftEveryMs: 60_000 });
const { canvas } = display;
const face = { width: canvas.width, height: canvas.height - 6 };
const font = await largestFont("00:00", face);

await animate(display, () => {
  const now = new Date();
  canvas.clear();
  canvas.text(now.toTimeString().slice(0, 5), 0, 0, { ...face, font, align: "center", verticalAlign: "middle" });
  canvas.progressBar(now.getSeconds() / 59, { x: 1, y: face.height, width: face.width - 2, height: 5 });
}, { fps: 4, durationMs: 1000 * Number(seconds) });
