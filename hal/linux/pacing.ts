/**
 * SPI and GPIO calls take microseconds, less than handing them to another thread would. So they are made directly, and
 * the event loop gets a turn after each millisecond of them.
 */

export const SLICE_MS = 1;

let turnedAt = 0;

/** Whether the event loop should turn before work that takes this long. */
export function isTurnDue(ms: number): boolean {
  return performance.now() + ms > turnedAt + SLICE_MS;
}

export async function letLoopTurn(): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  turnedAt = performance.now();
}
