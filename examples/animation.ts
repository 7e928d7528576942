/** A ball, a turning star and a marquee: deno run --allow-ffi examples/animation.ts [PANEL] [BUS] [SECONDS] */
import { animate, connect, type Point } from "@oledkit/oled";

const [panel = "ssd1306-128x64", bus = "emulator", seconds = "Infinity"] = Deno.args;
await using display = await connect({ panel, bus, preview: true });
const { canvas } = display;
const width = canvas.width;
const height = canvas.height - 10;

/** Goes from 0 to `room` and back. */
const bounce = (distance: number, room: number) => room - Math.abs(distance % (2 * room) - room);

await animate(display, (frame) => {
  const star = Array.from({ length: 10 }, (_, corner): Point => {
    const angle = corner * Math.PI / 5 + frame / 20;
    const reach = height * (corner % 2 ? 0.2 : 0.48);
    return [width / 2 + reach * Math.sin(angle), height / 2 - reach * Math.cos(angle)];
  });
  canvas.clear();
  canvas.polygon(star, { fill: true });
  canvas.circle(bounce(3 * frame, width), bounce(2 * frame, height), 5, { fill: true, ink: "invert" });
  canvas.marquee("Only what changed goes over the bus → ", 0, height, { offset: frame });
}, { fps: 30, durationMs: 1000 * Number(seconds) });
