/** How commands begin and end. */
import { connectTool, type ToolOptions } from "../connect.ts";
import type { Bitmap } from "../graphics/bitmap.ts";
import type { Display } from "../modules/display/display.ts";
import { type Clock, pause, skippingClock, systemClock } from "../support/clock.ts";
import { OledError } from "../support/errors.ts";
import type { Flags } from "./flags/flags.ts";
import { connectOptions, isWatched } from "./flags/options.ts";
import { positive } from "./flags/parse.ts";
import { isUnderNohup } from "./nohup.ts";

const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/** Aborts when a signal asks the program to stop. */
function listenForStop(listeners: DisposableStack): AbortSignal {
  const stopping = new AbortController();
  const stop = () => stopping.abort();
  for (const name of SIGNALS) {
    if (name === "SIGHUP" && isUnderNohup()) continue;

    Deno.addSignalListener(name, stop);
    listeners.defer(() => Deno.removeSignalListener(name, stop));
  }
  return stopping.signal;
}

/** Whether a command stays when its work is done. A page would go with it. */
function holds({ hold, web }: Flags): boolean {
  return hold === true || web !== undefined;
}

/** What ends a command, and the clock to wait on. Where nobody watches, that clock's waits take no time. */
export interface Pace {
  readonly signal: AbortSignal;
  readonly clock: Clock;
}

interface Manner extends Pick<ToolOptions, "pipeColumns"> {
  /** Whether its pictures follow what happens outside, and so go by real time even in a GIF. */
  readonly isLive?: boolean;
}

type Body = (display: Display, pace: Pace) => Promise<void>;

/** Runs the body until it ends, a signal comes, or the time of `--for` is over. */
async function runBody(body: Body, display: Display, flags: Flags, { signal: stop, clock }: Pace): Promise<void> {
  const ending = new AbortController();
  const signal = AbortSignal.any([stop, ending.signal]);
  const limited = flags.for !== undefined && isWatched(flags);
  const over = pause(limited ? 1000 * flags.for! : Infinity, signal);

  try {
    // The body may be waiting for input, which nothing can interrupt.
    await Promise.race([body(display, { signal, clock }), over]);
    if (limited || holds(flags)) await over;
  } finally {
    ending.abort();
  }
}

/**
 * Runs a long command. A signal ends it and powers the panel down, unless `--keep` or `--area`; any other end leaves
 * the picture. Says whether it ran to its end.
 */
export async function keepRunning(flags: Flags, body: Body, { isLive, pipeColumns }: Manner = {}): Promise<boolean> {
  const clock = isLive || isWatched(flags) ? systemClock : skippingClock();
  const keeps = positive("for", flags.for) !== undefined;
  using listeners = new DisposableStack();
  const signal = listenForStop(listeners);
  let isConnected = true;
  let comeBack = () => {};

  const tool: ToolOptions = {
    // Even an idle command gets its picture back once another's `--for` is over.
    turnOptions: { keeps, signal, onKept: () => comeBack() },
    clock,
    pipeColumns,
    lingers: false,
  };
  const onConnectionChange = (connected: boolean) => {
    isConnected = connected;
  };
  const display = await connectTool({ ...connectOptions(flags), reconnect: true, onConnectionChange }, tool);
  comeBack = () => void display.flush().catch(() => {});

  try {
    await runBody(body, display, flags, { signal, clock });
    if (signal.aborted && !flags.keep && flags.area === undefined) await display.powerOff();
  } finally {
    await display.close();
  }

  if (!isConnected && !signal.aborted) {
    throw new OledError("disconnected", "The panel did not come back: check its wiring");
  }
  return !signal.aborted;
}

/** Shows one picture and leaves it lit. */
export async function showOnce(flags: Flags, picture: Bitmap): Promise<void> {
  function show(display: Display): Promise<void> {
    display.canvas.blit(picture);
    return display.flush();
  }

  if (holds(flags) || flags.for !== undefined) {
    await keepRunning(flags, show);
    return;
  }

  await using display = await connectTool(connectOptions(flags), {});
  await show(display);
}
