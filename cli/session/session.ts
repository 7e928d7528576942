/** How commands begin and end. */
import { pause } from "../../support/clock.ts";
import { type Bitmap, connect, OledError } from "../../mod.ts";
import type { Flags } from "../flags/flags.ts";
import { connectOptions } from "../flags/options.ts";
import { report } from "../output.ts";
import { Screen } from "./screen.ts";

const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs a long command. A signal ends it and powers the panel down, unless `--keep`; any other end leaves the picture.
 * Says whether it ran to its end.
 */
export async function keepRunning(
  flags: Flags,
  body: (screen: Screen, signal: AbortSignal) => Promise<void>,
): Promise<boolean> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stop = () => stopping.abort();
  const stopped = new Promise((resolve) => signal.addEventListener("abort", resolve));
  using listeners = new DisposableStack();

  for (const name of SIGNALS) {
    Deno.addSignalListener(name, stop);
    listeners.defer(() => Deno.removeSignalListener(name, stop));
  }

  const screen = await Screen.open(connectOptions(flags), report);
  let present: boolean;

  try {
    // The body may be waiting for input, which nothing can interrupt.
    await Promise.race([body(screen, signal), stopped]);
    if (flags.hold) await pause(Infinity, signal);
  } finally {
    present = await screen.close({ powerOff: signal.aborted && !flags.keep });
  }

  if (!present && !signal.aborted) throw new OledError("disconnected", "The panel did not come back: check its wiring");
  return !signal.aborted;
}

/** Shows one picture and leaves it lit. */
export async function showOnce(flags: Flags, picture: Bitmap): Promise<void> {
  const show = (display: Pick<Screen, "canvas" | "flush">) => {
    display.canvas.blit(picture);
    return display.flush();
  };
  if (flags.hold) {
    await keepRunning(flags, show);
    return;
  }

  await using display = await connect(connectOptions(flags));
  await show(display);
}
