import { type Clock, Sleeper, systemClock } from "../../support/clock.ts";
import { invalid } from "../../support/errors.ts";
import type { Display } from "./display.ts";

/** The pace and length of an animation. */
export interface AnimateOptions {
  /** Frames a second. Default 30. */
  fps?: number;
  /** Ends it after this long. Default: never. */
  durationMs?: number;
  /** Ends it, without an error. */
  signal?: AbortSignal;
  /** Where time comes from, for tests. */
  clock?: Clock;
}

/**
 * Calls `draw` and flushes at a steady rate, until `draw` returns false. Frame n is due n / fps after the start, so
 * delays never add up; when the bus is too slow, frame numbers are skipped.
 *
 * ```ts
 * import { animate, connect } from "@oledkit/oled";
 *
 * await using display = await connect({ panel: "ssd1306-128x64" });
 * await animate(display, (frame) => display.canvas.setPixel(frame, 0), { fps: 60, durationMs: 50 });
 * ```
 */
export async function animate(
  display: Pick<Display, "flush">,
  draw: (frame: number) => unknown,
  { fps = 30, durationMs = Infinity, signal, clock = systemClock }: AnimateOptions = {},
): Promise<void> {
  if (!(fps > 0 && fps < Infinity)) throw invalid(`fps must be a number above 0, not ${fps}`);

  const start = clock.now();
  const dueAt = (frame: number) => frame * 1000 / fps;

  const sleeper = new Sleeper(clock);
  signal?.addEventListener("abort", sleeper.wake);

  try {
    for (let frame = 0; dueAt(frame) < durationMs && !signal?.aborted;) {
      if (await draw(frame) === false) return;

      await display.flush();
      if (signal?.aborted) return;

      await sleeper.sleep(Math.min(dueAt(frame + 1), durationMs) - (clock.now() - start));
      frame = Math.max(frame + 1, Math.floor((clock.now() - start) * fps / 1000));
    }
  } finally {
    signal?.removeEventListener("abort", sleeper.wake);
  }
}
