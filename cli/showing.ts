/** Shows pages: live on a panel, or without waiting into a file. */
import { mayUseLibc, trimHeap } from "../hal/linux/libc.ts";
import type { Bitmap, Display } from "../mod.ts";
import { layOutPage } from "../screens/layout/page.ts";
import { paint, type Part, passMs } from "../screens/layout/parts.ts";
import { loadFonts } from "../screens/layout/text.ts";
import { type Page, type Screen, startOn } from "../screens/mod.ts";
import { PageReader, textOf } from "../screens/pages/content.ts";
import { boundsOn } from "../screens/run/bounds.ts";
import { type Clock, pause } from "../support/clock.ts";
import type { Flags } from "./flags/flags.ts";
import { canvasFor, connectOptions, isTimed, panelOf } from "./flags/options.ts";
import { report } from "./printing/output.ts";
import type { RunContext } from "./session.ts";

/** How long a screen stays, unless its text needs longer. */
export const TURN_SECONDS = 5;

/** Runs a screen on the board's buttons until the command ends. */
export async function startLoop(
  flags: Flags,
  display: Display,
  screen: Screen,
  { signal, ending }: RunContext,
): ReturnType<typeof startOn> {
  const loop = await startOn(display, connectOptions(flags), screen);
  if (signal.aborted) await loop.stop();
  else ending.defer(() => loop.stop());

  // Loading the fonts has left megabytes free in the C heap.
  await loop.frames.drawn();
  if (mayUseLibc()) trimHeap();
  return loop;
}

/** Every screen of some pages that hold no functions, and how long it stays. */
export async function screensOf(list: readonly Page[], flags: Flags): Promise<{ parts: Part[]; ms: number }[]> {
  const room = boundsOn({ panel: panelOf(flags), canvas: canvasFor(flags) }, connectOptions(flags));
  const context = { ...room, now: () => 0, redraw() {}, warn: report };
  const regular = list.filter(({ seconds }) => seconds === undefined);
  const screens = [];

  for (const page of list) {
    const rows = await new PageReader(page).read(true, context);
    const position = regular.includes(page) ? { index: regular.indexOf(page), count: regular.length } : undefined;
    const laidOut = layOutPage({ title: textOf(page.title), rows, position }, room, await loadFonts());
    const ms = 1000 * (page.seconds === undefined ? TURN_SECONDS : page.seconds / laidOut.length);
    screens.push(...laidOut.map((parts) => ({ parts, ms: Math.max(ms, passMs(parts)) })));
  }
  return screens;
}

/** Draws a screen as it is at some time, and says how long it stays so. */
export function drawAt(canvas: Bitmap, parts: readonly Part[], elapsedMs: number): number {
  let nextMs = Infinity;
  function redraw(afterMs = 0): void {
    nextMs = afterMs;
  }

  canvas.clear();
  paint(canvas, parts, elapsedMs, { redraw, warn: report });
  return nextMs;
}

/** For a GIF, every screen once, to the end of its moving text. For anything else, the first screen. */
export async function playOnce(
  list: readonly Page[],
  flags: Flags,
  display: Display,
  { signal, clock }: { signal?: AbortSignal; clock: Clock },
): Promise<void> {
  for (const { parts, ms } of await screensOf(list, flags)) {
    for (let elapsed = 0; elapsed < ms - 1 && !signal?.aborted;) {
      const nextMs = drawAt(display.canvas, parts, elapsed);
      await display.flush();
      if (!isTimed(flags)) return;

      // Text that has reached its end stays there.
      const step = elapsed + nextMs < passMs(parts) - 1 ? nextMs : ms - elapsed;
      await pause(step, signal, clock);
      elapsed += step;
    }
  }
}
