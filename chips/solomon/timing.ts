/** How long a Solomon chip takes for a frame. */
import type { AnyCommand } from "../command.ts";

/** The SSD1306's typical clock for each oscillator step. */
const SSD1306_KHZ = [270, 280, 290, 300, 315, 325, 340, 355, 370, 390, 410, 430, 450, 480, 505, 535];
/** A chip's oscillator may be this much slower than typical. */
const SLOWEST = 0.85;

/**
 * The longest frame for some settings. The figures are the SSD1306's. The SSD1315 has twice the clocks in a row at
 * about twice the rate, but none are published above its usual step, so those count as that step.
 */
export function frameMs(settings: readonly AnyCommand[], ramRows: number): number {
  const argumentOf = (name: string) => settings.findLast((command) => command.name === name)?.bytes[1];
  const clock = argumentOf("clock") ?? 0x80;
  const periods = argumentOf("periods") ?? 0x22;
  const rows = (argumentOf("multiplex") ?? ramRows - 1) + 1;

  const divider = (clock & 15) + 1;
  const rowClocks = 50 + (periods & 15) + (periods >> 4);
  return divider * rowClocks * rows / (SLOWEST * SSD1306_KHZ[Math.min(8, clock >> 4)]);
}
