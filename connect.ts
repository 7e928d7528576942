import { checkAddress, MAX_I2C_HZ } from "./hal/framing/i2c_bus.ts";
import type { Adapter, BusKind } from "./hal/hal.ts";
import type { Wiring } from "./hal/wiring.ts";
import { type BoardId, busFor, getBoard } from "./modules/boards.ts";
import { getPanel, type PanelId } from "./modules/catalog.ts";
import { Display } from "./modules/display/display.ts";
import { orient } from "./modules/display/goal/orientation.ts";
import { checkOptions, type DisplayOptions } from "./modules/display/options.ts";
import { checkBus, type Panel, resetAdvice } from "./modules/panel.ts";
import type { ViewerOptions } from "./preview/open.ts";
import { invalid } from "./support/errors.ts";
import { needDeno } from "./support/runtime.ts";
import { Queue } from "./support/queue.ts";

/**
 * The command line's options. `bus` defaults to a board's, or to "emulator".
 *
 * `panel` and `preview` are `any` here, and `connect` checks their types. Older programs read them as a required panel
 * and a boolean, while newer ones leave `panel` out and write "browser", and no other type allows both.
 */
export interface ConnectOptions extends DisplayOptions, Wiring {
  /** A panel's id, or a panel from `definePanel`. It is needed unless `board` gives one. */
  // deno-lint-ignore no-explicit-any
  panel?: any;
  /**
   * A product, such as "waveshare-1.3-hat", which gives `panel`, `bus`, `rotation` and the lines unless they are given
   * too. With `out` or `preview: "browser"`, and no `bus`, it is emulated.
   */
  board?: BoardId;
  /** With the emulator: saves the glass on closing, as `.png`, `.gif` or `.pbm`. Lit is white. */
  out?: string;
  /** How many pixels of `out` a pixel of the glass takes each way. Default 1. */
  scale?: number;
  /** With the emulator: draws the glass on standard output, or for "browser" on a page whose address it prints. */
  // deno-lint-ignore no-explicit-any
  preview?: any;
  /** That page's port on 127.0.0.1, or 0 for any that is free. Default 8306. */
  port?: number;
  /**
   * Outlasts an unplugged panel or bridge. While it is unplugged, calls succeed and nothing is sent, and what they asked
   * for shows once it is back. `warn` is called when it goes and when it returns. A panel that is missing at the start is
   * still an error.
   */
  reconnect?: boolean;
  /** With `reconnect`: called with false when the panel is lost, and with true once it has answered again. */
  onConnectionChange?: (connected: boolean) => void;
  /** Keeps the panel until the display is closed. Other programs wait, and then put their own pictures back. */
  exclusive?: boolean;
  /** Once this aborts, a call that has to wait for another program gives up within a second, as "busy". */
  signal?: AbortSignal;
}

/** The real types of the two members that are `any` in `ConnectOptions`. */
export type CheckedOptions = {
  /** A panel's id, or a panel from `definePanel`. */
  panel?: PanelId | Panel;
  /** Where the emulator's glass is drawn. */
  preview?: boolean | "browser";
};

/** A bridge's clock comes in steps, so this share of the one that was asked for is near enough. */
const NEAR_ENOUGH = 0.9;

/** Panels with pins connect one at a time, so that those with a common reset line agree on who pulses it. */
const connecting = new Queue();

/** The options with a board's filled in, and with a bus by its usual name. */
function resolveOptions(given: ConnectOptions): ConnectOptions & { bus: string } {
  const board = given.board === undefined ? {} : getBoard(given.board).options;
  const own = Object.fromEntries(Object.entries(given).filter(([_name, value]) => value !== undefined));
  const bus = busFor(given);
  // A new emulator is dark, so an area has nothing to attach to.
  const attach = given.area === undefined ? given.attach : bus !== "emulator";
  return { ...board, ...own, bus, attach };
}

function panelOf({ panel }: ConnectOptions): Panel {
  if (panel === undefined) throw invalid('Name the display: pass a panel, such as "ssd1306-128x64", or a board');
  return typeof panel === "object" ? panel : getPanel(panel);
}

async function openEmulated(panel: Panel, options: ConnectOptions, viewing: ViewerOptions): Promise<Adapter> {
  const { openEmulator } = await import("./preview/open.ts");
  const mounted = options.board === undefined ? undefined : getBoard(options.board).options.rotation;
  return await openEmulator(panel, { ...options, mounted }, viewing);
}

/** The bus clock to ask for, with a warning where the user's is too fast or has no effect. */
function clockFor(panel: Panel, kind: BusKind, { bus = "", hz, warn = console.warn }: ConnectOptions): number {
  const limit = kind === "i2c" ? MAX_I2C_HZ : panel.maxSpiHz;
  if (hz === undefined) return limit;

  const adjustable = kind.startsWith("spi") || (kind === "i2c" && !/^i2c:/i.test(bus));
  if (!adjustable) {
    warn(`Linux fixes the clock of ${bus}, so hz has no effect on it`);
  } else if (hz > limit) {
    warn(`${hz} Hz is faster than ${panel.id} is rated for, ${limit} Hz: lower it if the picture breaks up`);
  }
  return hz;
}

async function openOnBus(panel: Panel, options: ConnectOptions): Promise<Display> {
  needDeno(`The built-in bus ${options.bus}`);
  const { openAdapter, parseBus } = await import("./hal/open.ts");
  const { warn = console.warn } = options;
  const { kind } = parseBus(options.bus);
  checkBus(panel, kind);
  if (options.out !== undefined) {
    throw invalid("Only an emulated panel's picture can be saved: leave out --out or --bus");
  }

  const advice = resetAdvice(panel);
  if (advice && options.reset === undefined && !options.attach) warn(advice);

  let isConnected = true;
  const onChange = (connected: boolean) => {
    isConnected = connected;
    options.onConnectionChange?.(connected);
  };
  // The loss of a panel is told once, and not at each try to get it back.
  const onWait = (message: string) => isConnected && warn(message);
  const turnOptions = { exclusive: options.exclusive, signal: options.signal, onWait };

  const asked = { ...options, hz: clockFor(panel, kind, options), nop: panel.chip.nop, turnOptions };
  const { adapter, hz = asked.hz } = await openAdapter({ ...asked, warn });
  if (options.hz !== undefined && (hz > options.hz || hz < NEAR_ENOUGH * options.hz)) {
    warn(`${options.bus} cannot run at ${options.hz} Hz, and runs at ${Math.round(hz)} Hz instead`);
  }

  const reopen = async () => (await openAdapter({ ...asked, warn: undefined })).adapter;
  const reconnection = options.reconnect ? { reopen, onChange, signal: options.signal } : undefined;
  return await Display.open({ ...adapter, reconnection }, panel, options);
}

/** `connect`, with the tool's own settings for the emulator's viewers. */
export async function connectWithViewers(given: ConnectOptions, viewing: ViewerOptions): Promise<Display> {
  const options = resolveOptions(given);
  const panel = panelOf(options);
  checkOptions(panel, options);
  // Laying the canvas out refuses a bad area, before the bus is touched.
  if (options.area !== undefined) orient(panel, options);
  if (options.address !== undefined) checkAddress(options.address);

  if (options.bus === "emulator") {
    return await Display.open(await openEmulated(panel, options, viewing), panel, options);
  }

  const hasPins = (options.reset ?? options.vddPin ?? options.vccPin) !== undefined;
  return await (hasPins ? connecting.run(() => openOnBus(panel, options)) : openOnBus(panel, options));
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
export function connect(options: ConnectOptions & CheckedOptions): Promise<Display> {
  return connectWithViewers(options, {});
}
