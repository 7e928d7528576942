import { checkAddress } from "./hal/address.ts";
import type { Wiring } from "./hal/board.ts";
import { invalid } from "./hal/errors.ts";
import type { Adapter } from "./hal/hal.ts";
import { MAX_I2C_HZ } from "./hal/i2c.ts";
import { Queue } from "./hal/queue.ts";
import type { Viewer } from "./mock/viewer/watched.ts";
import { getPanel } from "./modules/catalog.ts";
import { Display } from "./modules/display.ts";
import type { DisplayOptions } from "./modules/options.ts";
import { checkBus, type Panel } from "./modules/panel.ts";
import { checkOptions } from "./modules/check_options.ts";

/** The command line's options. `bus` defaults to "emulator". */
export interface ConnectOptions extends DisplayOptions, Wiring {
  /** A panel's id, or a panel from `definePanel`. */
  panel: string | Panel;
  /** With the emulator: saves the glass on closing, as `.png`, `.gif` or `.pbm`. Lit is white. */
  out?: string;
  /** How many pixels of `out` a pixel of the glass takes each way. Default 1. */
  scale?: number;
  /** With the emulator: draws the glass on standard output. */
  preview?: boolean;
}

/** One at a time, so that panels with a common reset line agree on who pulses it. */
const connecting = new Queue();

async function emulated(panel: Panel, { out, scale, preview }: ConnectOptions): Promise<Adapter> {
  const viewers: Viewer[] = [];
  if (preview) viewers.push(new (await import("./mock/viewer/terminal.ts")).TerminalViewer());
  if (out !== undefined) viewers.push(new (await import("./mock/viewer/file.ts")).FileViewer(out, scale));
  return (await import("./mock/viewer/watched.ts")).watchedEmulator(panel, viewers);
}

async function wired(panel: Panel, options: ConnectOptions): Promise<Display> {
  const { openLink, parseBus } = await import("./hal/open.ts");
  const { kind } = parseBus(options.bus), warn = options.warn ?? console.warn;
  checkBus(panel, kind);
  if (options.out !== undefined) throw invalid("Only the emulator's glass can be saved: leave out --out or --bus");
  const limit = kind === "i2c" ? MAX_I2C_HZ : panel.maxSpiHz, { hz = limit } = options;
  if (kind.startsWith("spi") || (kind === "i2c" && !/^i2c:/i.test(options.bus!))) {
    if (hz > limit) {
      warn(`${hz} Hz is faster than ${panel.id} is rated for, ${limit} Hz: lower it if the picture breaks up`);
    }
  } else if (options.hz !== undefined) warn(`Linux fixes the clock of ${options.bus}, so hz has no effect on it`);

  const { hal, explain } = await openLink({ ...options, hz }, panel.chip.nop);
  try {
    return await openOn(hal, panel, options);
  } catch (error) {
    throw await explain(error).finally(() => hal.close?.().catch(() => {}));
  }
}

/** Unlike `Display.open`, leaves the Hal open on failure: a bus can still explain it, and a viewer has nothing to save. */
async function openOn(hal: Adapter, panel: Panel, options: ConnectOptions): Promise<Display> {
  const borrowed: Adapter = { ...hal, close: undefined };
  const display = await Display.open(borrowed, panel, options);
  borrowed.close = hal.close;
  return display;
}

/**
 * Opens a bus and powers up the panel on it. Closing the display closes the bus, and leaves the picture lit.
 *
 * ```ts
 * await using display = await connect({ panel: "rb042-7240tswcg01", bus: "emulator" }); // or "i2c:1"
 * display.canvas.text("21.5 °C", 0, 0);
 * await display.flush();
 * ```
 *
 * @throws {OledError} With the cause and the remedy. Whatever it had opened is released.
 */
export async function connect(options: ConnectOptions): Promise<Display> {
  const panel = typeof options.panel === "object" ? options.panel : getPanel(options.panel);
  checkOptions(panel, options);
  if (options.address !== undefined) checkAddress(options.address);
  if ((options.bus ?? "emulator") !== "emulator") return await connecting.run(() => wired(panel, options));
  return await openOn(await emulated(panel, options), panel, options);
}
