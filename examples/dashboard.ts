/** A reading, its history and a gauge: deno run --allow-ffi examples/dashboard.ts [PANEL] [BUS] [SECONDS] */
import { animate, connect, loadFont } from "@oledkit/oled";

const [panel = "ssd1306-128x64", bus = "emulator", seconds = "Infinity"] = Deno.args;
await using display = await connect({ panel, bus, preview: true });
const { canvas } = display;
const { width, height } = canvas;
const large = await loadFont("10x20");

/** Stands in for a sensor. */
const celsiusAt = (tick: number) => 21 + 2 * Math.sin(tick / 9) + Math.sin(tick / 2.5) / 2;

await animate(display, (tick) => {
  const history = Array.from({ length: width }, (_, x) => celsiusAt(tick + x));
  const now = history[width - 1];
  canvas.clear();
  canvas.text("Greenhouse", 2, 1);
  canvas.rect(0, 0, width, 11, { fill: true, ink: "invert", radius: 2 });
  canvas.text(`${now.toFixed(1)}°C`, 0, 14, { font: large });
  canvas.arc(width - 18, 31, 16, { from: 180, to: 360 });
  canvas.arc(width - 18, 31, 13, { from: 180, to: 180 + 180 * (now - 18) / 6, fill: true });
  canvas.sparkline(history, { x: 0, y: 37, width, height: height - 37, min: 18, max: 24 });
}, { fps: 5, durationMs: 1000 * Number(seconds) });
