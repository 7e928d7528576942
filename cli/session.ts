/** How commands begin and end. */
import { connect, connectWithViewers } from "../connect.ts";
import type { Bitmap } from "../graphics/bitmap.ts";
import type { Display } from "../modules/display/display.ts";
import { checkOptions } from "../modules/display/options.ts";
import type { ViewerOptions } from "../preview/open.ts";
import { type Clock, pause, skippingClock, systemClock } from "../support/clock.ts";
import { isKind, OledError } from "../support/errors.ts";
import { tool } from "../support/runtime.ts";
import type { Flags } from "./flags/flags.ts";
import { canvasFor, connectOptions, hoursOf, isEmulated, isWatched, panelOf } from "./flags/options.ts";
import { positive } from "./flags/parse.ts";
import { isUnderNohup } from "./nohup.ts";
import { reportInBackground } from "./printing/output.ts";

const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/** A signal to a whole pipeline also ends our input, and that end can be noticed this much sooner. */
export const SIGNAL_LAG_MS = 100;

/** Aborts when a signal asks the program to stop. */
function listenForStop(listeners: DisposableStack): AbortSignal {
  const stopping = new AbortController();
  function stop(): void {
    tool.signalCount++;
    stopping.abort();
  }

  for (const name of SIGNALS) {
    if (name === "SIGHUP" && isUnderNohup()) continue;

    Deno.addSignalListener(name, stop);
    listeners.defer(() => Deno.removeSignalListener(name, stop));
  }
  return stopping.signal;
}

/** `--web` implies `--hold`, because exiting would stop the preview's server. */
function holds({ hold, web }: Flags): boolean {
  return hold === true || web !== undefined;
}

/** What ends a command, and the clock to wait on. Where nobody watches, that clock's waits take no time. */
export interface RunContext {
  readonly signal: AbortSignal;
  readonly clock: Clock;
  /** For what is to be done once the command has ended, while the display is still open. */
  readonly ending: AsyncDisposableStack;
}

interface RunOptions extends Pick<ViewerOptions, "pipeColumns"> {
  /** Whether its pictures follow what happens outside, and so go by real time even in a GIF. */
  readonly isLive?: boolean;
  /** Whether the body heeds its signal, and is to be waited for. */
  readonly endsItself?: boolean;
}

type Body = (display: Display, context: RunContext) => Promise<void>;
type BodyOptions = Pick<RunContext, "signal" | "clock"> & Pick<RunOptions, "endsItself">;

/** Runs the body until it ends, a signal comes, or the time of `--for` is over. */
async function runBody(body: Body, display: Display, flags: Flags, options: BodyOptions): Promise<void> {
  const { signal: stop, clock, endsItself } = options;
  await using ending = new AsyncDisposableStack();
  const ended = new AbortController();
  const signal = AbortSignal.any([stop, ended.signal]);
  const over = pause(1000 * (flags.for ?? Infinity), signal);
  const lingers = holds(flags) || (flags.for !== undefined && isWatched(flags));

  const running = body(display, { signal, clock, ending });
  try {
    // The body may be waiting for input, which nothing can interrupt.
    await Promise.race([running, over]);
    if (lingers) await over;
  } finally {
    ended.abort();
  }
  if (endsItself) await running;
}

/** Refuses a mistake in the flags of a long command, before it waits for anything. */
export function prepare(flags: Flags): void {
  canvasFor(flags);
  positive("for", flags.for);
  checkOptions(panelOf(flags), { ...connectOptions(flags), ...hoursOf(flags) });
  if (isWatched(flags)) reportInBackground();
}

/**
 * Runs a long command. A signal ends it and powers the panel down, unless `--keep` or `--area`; any other end leaves
 * the picture. Says whether it ran to its end.
 */
export async function keepRunning(
  flags: Flags,
  body: Body,
  { isLive, endsItself, pipeColumns }: RunOptions = {},
): Promise<boolean> {
  prepare(flags);
  const clock = isLive || isWatched(flags) ? systemClock : skippingClock();
  const exclusive = flags.for !== undefined;
  using listeners = new DisposableStack();
  const signal = listenForStop(listeners);

  let isConnected = true;
  const onConnectionChange = (connected: boolean) => {
    isConnected = connected;
  };
  // What is saved must not depend on the time of day.
  const hours = isWatched(flags) ? hoursOf(flags) : {};
  const options = { ...connectOptions(flags), ...hours, exclusive, signal, reconnect: true, onConnectionChange };

  try {
    await using display = await connectWithViewers(options, { clock, pipeColumns, lingers: false });
    await runBody(body, display, flags, { signal, clock, endsItself });
    if (!isEmulated(flags)) await pause(SIGNAL_LAG_MS, signal);
    if (signal.aborted && !flags.keep && flags.area === undefined) await display.powerOff();
  } catch (error) {
    // A signal that ends a wait for another program is no failure.
    if (!signal.aborted || !isKind(error, "busy")) throw error;
  }

  if (!isConnected && !signal.aborted) {
    throw new OledError("disconnected", "The panel did not come back, so the last picture is not on it");
  }
  return !signal.aborted;
}

/** Shows a picture, and leaves it lit. */
export async function showOnce(flags: Flags, picture: Bitmap): Promise<void> {
  function draw(display: Display): Promise<void> {
    display.canvas.blit(picture);
    return display.flush();
  }

  if (holds(flags) || flags.for !== undefined) {
    await keepRunning(flags, draw);
    return;
  }

  await using display = await connect(connectOptions(flags));
  await draw(display);
}
