/** Opens a screen's buttons. A display is of use without them, so only a mistake in naming them is an error. */
import { type ButtonOptions, type Buttons, type Clock, openButtons } from "../../mod.ts";
import { pause } from "../../support/clock.ts";
import { isKind, messageOf } from "../../support/errors.ts";

const RETRY_SECONDS = 5;

export interface ButtonSupply {
  readonly buttons?: Buttons;
  /** For lines that were busy: resolves once they are free, or with none once `signal` aborts. */
  awaitButtons?(signal: AbortSignal): Promise<Buttons | undefined>;
}

interface Options extends Omit<ButtonOptions, "buttons"> {
  readonly buttons?: ButtonOptions["buttons"] | Buttons;
  readonly hal?: unknown;
  readonly clock?: Clock;
  warn?(message: string): void;
}

export async function buttonsFor({ buttons, ...options }: Options): Promise<ButtonSupply> {
  if (buttons && Symbol.asyncIterator in buttons) return { buttons: buttons as Buttons };

  // Beside a bus of one's own, the panel does not mean the emulator.
  const { panel, hal, clock, warn = console.warn } = options;
  const open = () => openButtons({ ...options, buttons, panel: hal ? undefined : panel });

  async function awaitButtons(signal: AbortSignal): Promise<Buttons | undefined> {
    for (;;) {
      await pause(1000 * RETRY_SECONDS, signal, clock);
      if (signal.aborted) return undefined;

      const opened = await open().catch(() => undefined);
      if (!opened) continue;

      warn("The buttons' lines are free, and the buttons work now");
      return opened;
    }
  }

  try {
    return { buttons: await open() };
  } catch (error) {
    if (isKind(error, "invalid-argument")) {
      if (buttons === undefined && options.encoder === undefined) return {};
      throw error;
    }

    const isBusy = isKind(error, "busy");
    const next = isBusy ? `. They are tried again every ${RETRY_SECONDS} seconds` : "";
    warn(`Running without buttons. ${messageOf(error)}${next}`);
    return isBusy ? { awaitButtons } : {};
  }
}
