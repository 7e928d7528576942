import { pause } from "../../support/clock.ts";
import { messageOf, OledError } from "../../support/errors.ts";
import { Bitmap, connect, type ConnectOptions, type Display } from "../../mod.ts";

const RECONNECT_MS = 1000;
/** A panel that was replugged between two frames fails no write, so a busy screen sets it up again this often. */
const REFRESH_MS = 5000;

/** A display for commands that keep running. It outlasts an unplugged panel or bridge, and says so once each way. */
export class Screen {
  readonly canvas: Bitmap;
  readonly #options: ConnectOptions;
  readonly #closing = new AbortController();
  #display?: Display;
  #reconnecting?: Promise<void>;
  #refreshedAt = performance.now();

  private constructor(display: Display, options: ConnectOptions, readonly report: (message: string) => void) {
    this.#display = display;
    this.#options = options;
    this.canvas = new Bitmap(display.canvas.width, display.canvas.height);
  }

  /** A panel that is missing at the start is an error. */
  static async open(asked: ConnectOptions, report: (message: string) => void): Promise<Screen> {
    // Once it is open, a warning can only be a failure in the display's own upkeep.
    const opened: { screen?: Screen } = {};
    const options = {
      ...asked,
      warn: (message: string) => opened.screen ? opened.screen.#lose(message) : report(message),
    };

    opened.screen = new Screen(await connect(options), options, report);
    return opened.screen;
  }

  /** While the panel is away, the canvas is kept for its return. */
  flush(): Promise<void> {
    return this.#use(async (display) => {
      const changed = !display.canvas.equals(this.canvas);
      display.canvas.blit(this.canvas);
      await display.flush();
      if (!changed || performance.now() - this.#refreshedAt < REFRESH_MS) return;

      this.#refreshedAt = performance.now();
      await display.refresh();
    });
  }

  setContrast(level: number): Promise<void> {
    return this.#use((display) => display.setContrast(level));
  }

  /** Says whether the panel was there at the end. */
  async close({ powerOff }: { powerOff: boolean }): Promise<boolean> {
    this.#closing.abort();
    await this.#reconnecting;

    await using display = this.#display;
    if (powerOff) await display?.powerOff();
    return display !== undefined;
  }

  async #use(job: (display: Display) => Promise<void>): Promise<void> {
    const display = this.#display;
    if (!display || this.#closing.signal.aborted) return;
    try {
      await job(display);
    } catch (error) {
      if (!(error instanceof OledError)) throw error;
      if (display === this.#display) this.#lose(messageOf(error));
    }
  }

  #lose(reason: string): void {
    const lost = this.#display;
    if (!lost || this.#closing.signal.aborted) return;

    this.#display = undefined;
    this.report(`Lost the panel, and waiting for it to come back. ${reason}`);
    this.#reconnecting = this.#reconnect(lost);
  }

  async #reconnect(lost: Display): Promise<void> {
    const { signal } = this.#closing;
    const ignore = () => undefined;
    await lost.powerOff().catch(ignore);
    await lost.close().catch(ignore);

    while (!this.#display && !signal.aborted) {
      await pause(RECONNECT_MS, signal);
      this.#display = await connect(this.#options).catch(ignore);
    }

    if (!this.#display) return;

    const display = this.#display;
    this.report("The panel is back");
    display.canvas.blit(this.canvas);
    await display.flush().catch((error) => display === this.#display && this.#lose(messageOf(error)));
  }
}
