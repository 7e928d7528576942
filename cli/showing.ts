/** Runs pages on a command's display: for as long as the command lasts, or once through. */
import { mayUseLibc, trimHeap } from "../hal/linux/libc.ts";
import { type Bitmap, type Clock, Display, type Font } from "../mod.ts";
import { type Page, pages, type PagesOptions, type Screen, startOn } from "../screens/mod.ts";
import { skippingClock } from "../support/clock.ts";
import { buttonOptions } from "./flags/buttons.ts";
import type { Flags } from "./flags/flags.ts";
import { connectOptions, panelOf } from "./flags/options.ts";
import type { RunContext } from "./session.ts";

interface Showing {
  readonly font?: Font;
  /** Resolves once the screen gets no more news. */
  readonly until: Promise<unknown>;
  onLongHold?(): Promise<void>;
}

/** Runs a screen with its buttons until the command ends. Resolves once the screen stands still for good. */
export async function showLive(
  flags: Flags,
  display: Display,
  screen: Screen,
  context: RunContext,
  { until, ...options }: Showing,
): Promise<void> {
  const loop = await startOn(display, { ...connectOptions(flags), ...buttonOptions(flags), ...options }, screen);
  if (context.signal.aborted) await loop.stop();
  else context.ending.defer(() => loop.stop());

  // Loading the fonts has left megabytes free in the C heap.
  await loop.frames.drawn();
  if (mayUseLibc()) trimHeap();

  await until;
  await loop.frames.still();
}

interface Playing extends PagesOptions {
  /** How long to play for at most. By default, only the first frame is drawn. */
  readonly mostMs?: number;
  readonly clock?: Clock;
  readonly font?: Font;
  /** Is asked between two frames. */
  isCalledOff?(): boolean;
}

/** Shows every screen once, with no buttons. */
export async function play(
  flags: Flags,
  display: Display,
  list: readonly Page[],
  options: Playing = {},
): Promise<void> {
  const { mostMs = 0, clock = skippingClock(), font, isCalledOff } = options;
  const endsAt = clock.now() + mostMs;
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();

  // A frame that would come after the end never does, so the last one stays.
  const frameClock: Clock = {
    now: () => clock.now(),
    after(ms, task) {
      const leftMs = isCalledOff?.() ? 0 : endsAt - clock.now();
      return ms < leftMs ? clock.after(ms, task) : clock.after(Math.max(0, leftMs), end);
    },
  };
  const screen = pages(list, { ...options, onRound: end });
  const loop = await startOn(display, { ...connectOptions(flags), board: undefined, font, frameClock }, screen);
  await ended;
  await loop.stop();
}

/** The first frame of some pages, drawn without touching the panel. */
export async function firstFrame(flags: Flags, list: readonly Page[], options?: Playing): Promise<Bitmap> {
  const ignore = () => Promise.resolve();
  const hal = { writeCommand: ignore, writeData: ignore, setPin: ignore, delay: ignore };
  await using display = await Display.open(hal, panelOf(flags), connectOptions(flags));
  await play(flags, display, list, options);
  return display.canvas;
}
