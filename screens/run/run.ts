/** Opens a display and its buttons, and runs a screen on them. */
import {
  type Adapter,
  type Buttons,
  type ButtonWiring,
  type CareOptions,
  chainFonts,
  type CheckedOptions,
  connect,
  type ConnectOptions,
  Display,
  type Font,
  getPanel,
} from "../../mod.ts";
import { invalid, isKind } from "../../support/errors.ts";
import { isDeno } from "../../support/runtime.ts";
import type { Action, Screen } from "../screen.ts";
import { checkHolds, meaningsFor } from "./actions.ts";
import { buttonsFor } from "./buttons.ts";
import { Loop, type LoopOptions } from "./loop.ts";

/** Care against burn-in. All of it is off unless asked for. */
export interface RestOptions extends Pick<CareOptions, "dimBetween" | "offBetween" | "date"> {
  /** Drops to an eighth of the contrast after this long without a press, whatever the picture does. */
  dimAfterMs?: number;
  /** Sleeps after this long without a press, whatever the picture does. */
  sleepAfterMs?: number;
}

/** The options of `connect` and `openButtons`, and when to dim and sleep. `reconnect` is on unless it is turned off. */
export interface RunOptions extends RestOptions, ConnectOptions, Omit<ButtonWiring, "buttons"> {
  /** Each button's name and GPIO line, in place of a board's; or buttons that are open already, such as the mock's. */
  buttons?: ButtonWiring["buttons"] | Buttons;
  /** A bus of your own, or an `Emulator`, in place of `bus`. It needs `panel`. */
  hal?: Adapter;
  /** For the letters that the built-in fonts lack, in pages and menus. */
  font?: Font;
  /** Ends an edit, and closes the menus and what they opened, after this long without a press. */
  homeAfterMs?: number;
  /**
   * What holding a button means, by its name, as in `{ key1: "back" }`. Such a button acts when it is released. This
   * replaces the default for menus, where holding the only button selects and holding a knob's switch goes back.
   */
  holds?: Readonly<Record<string, Action | undefined>>;
  /** Ends `run`. */
  signal?: AbortSignal;
  /** @internal Is given the display before the first frame. */
  onOpen?(display: Display): void;
  /** @internal Is given what a screen threw, before `warn` gets its message. */
  onError?(error: unknown): void;
}

/** `RunOptions` whose `panel` and `preview` are checked. A `preview` whose type is only `string` passes. */
export type CheckedRunOptions<Preview> = RunOptions & Pick<CheckedOptions, "panel"> & {
  /** Where the emulator's glass is drawn. */
  preview?: CheckedOptions["preview"] | "" | null | (string extends Preview ? Preview : never);
};

/** A screen that is running. */
export interface Running extends AsyncDisposable {
  /** Resolves once every frame that is due now is on the glass. */
  drawn(): Promise<void>;
  /** Powers the panel down, unless it has only an area of it, and lets go of the display and the buttons. */
  close(): Promise<void>;
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function openDisplay({ hal, ...given }: RunOptions): Promise<Display> {
  const options = { reconnect: true, ...given };
  if (!hal) return connect(options);
  return Display.open(hal, typeof options.panel === "object" ? options.panel : getPanel(options.panel), options);
}

async function begin(options: RunOptions, screen: Screen): Promise<Running> {
  // This refuses what is no font, such as its name.
  if (options.font !== undefined) chainFonts(options.font);
  if (options.homeAfterMs !== undefined && !(options.homeAfterMs > 0)) {
    throw invalid(`homeAfterMs must be a number above 0, not ${options.homeAfterMs}`);
  }

  const { buttons, awaitButtons } = await buttonsFor(options);
  let display: Display;
  try {
    checkHolds(options.holds ?? {}, buttons?.names ?? []);
    display = await openDisplay(options);
  } catch (error) {
    await buttons?.close();
    throw error;
  }

  options.onOpen?.(display);

  // A file or a pipe gets the glass as it is at the end, so that must not be dark.
  const isPreview = !options.hal &&
    (options.out !== undefined || (options.bus ?? options.board ?? "emulator") === "emulator");
  const loop = new Loop(display, screen, { ...options, buttons, awaitButtons });
  let closing: Promise<void> | undefined;

  function close(): Promise<void> {
    closing ??= loop.stop().finally(async () => {
      if (!options.area && !isPreview) await loop.warnings.attempt(() => display.powerOff());
      await display.close();
    });
    return closing;
  }
  return { drawn: () => loop.frames.drawn(), close, [Symbol.asyncDispose]: close };
}

/** @internal The tool's way in. It starts a screen on a display that was opened with these options, and stays open. */
export async function startOn(
  display: Display,
  options: RunOptions & Pick<LoopOptions, "frameClock" | "onLongHold">,
  screen: Screen,
): Promise<Loop> {
  const { buttons, awaitButtons } = await buttonsFor(options);
  if (options.onLongHold && buttons && meaningsFor(buttons.names).main === undefined) {
    await buttons.close();
    throw invalid("--on-hold needs a button that selects: name one of them select");
  }
  return new Loop(display, screen, { ...options, buttons, awaitButtons });
}

/**
 * Starts a screen, and resolves once its first frame is on the glass. It is `run` for a test, or for a program that
 * handles signals itself.
 */
export async function start<const Preview>(options: CheckedRunOptions<Preview>, screen: Screen): Promise<Running> {
  const running = await begin(options, screen);
  await running.drawn();
  return running;
}

/** Gives a function that stops listening. */
function onSignals(listener: () => void): () => void {
  const names = isDeno && Deno.build.os === "windows" ? SIGNALS.slice(0, 1) : SIGNALS;
  for (const name of names) {
    if (isDeno) Deno.addSignalListener(name, listener);
    else process.on(name, listener);
  }

  return () => {
    for (const name of names) {
      if (isDeno) Deno.removeSignalListener(name, listener);
      else process.off(name, listener);
    }
  };
}

/**
 * Runs a screen until SIGINT, SIGTERM or `options.signal`, and then powers the panel down. It outlasts an unplugged
 * panel, and whatever the screen throws goes to `warn`.
 *
 * @throws {OledError} If the display cannot be opened.
 */
export async function run<const Preview>(options: CheckedRunOptions<Preview>, screen: Screen): Promise<void> {
  const stopping = new AbortController();
  const stopped = Promise.withResolvers<void>();
  function stop(): void {
    stopping.abort();
    stopped.resolve();
  }

  const stopListening = onSignals(stop);
  options.signal?.addEventListener("abort", stop);
  if (options.signal?.aborted) stop();

  try {
    const running = await begin({ ...options, signal: stopping.signal }, screen);
    await stopped.promise;
    await running.close();
  } catch (error) {
    // A signal that ends a wait for another program is no failure.
    if (!stopping.signal.aborted || !isKind(error, "busy")) throw error;
  } finally {
    options.signal?.removeEventListener("abort", stop);
    stopListening();
  }
}
