import type { AnyCommand } from "../../chips/command.ts";
import { Bitmap } from "../../graphics/bitmap.ts";
import type { Adapter } from "../../hal/hal.ts";
import { copyOf, sameBytes } from "../../support/bytes.ts";
import { messageOf, OledError } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import { checkBus, type Panel } from "../panel.ts";
import { Care } from "./care.ts";
import { Driver, type Goal } from "./driver.ts";
import { type Direction, EffectCommands, type ScrollOptions } from "./effects.ts";
import { checkOptions, type DisplayOptions } from "./options.ts";
import { orient, type Orientation } from "./orientation.ts";
import { Settings } from "./settings.ts";

/**
 * A panel on a bus. Draw on `canvas`, then `flush()`. Calls may overlap; they reach the wire one at a time. A failed
 * write is retried, and then rejects with an `OledError`; the next call that succeeds puts everything right.
 *
 * ```ts
 * import { Display, getPanel } from "@oledkit/oled";
 * import { Emulator } from "@oledkit/oled/mock";
 *
 * const panel = getPanel("ssd1306-128x32");
 * await using display = await Display.open(new Emulator(panel), panel, { rotation: 180 });
 * display.canvas.text("Hello", 0, 0);
 * await display.flush();
 * ```
 */
export class Display implements AsyncDisposable {
  /** What to draw on. */
  readonly canvas: Bitmap;
  /** What it drives. */
  readonly panel: Panel;

  readonly #hal: Adapter;
  readonly #queue = new Queue();
  readonly #orientation: Orientation;
  readonly #settings: Settings;
  readonly #effects: EffectCommands;
  readonly #driver: Driver;
  readonly #care: Care;
  #power: Goal["power"] = "on";
  #scroll?: readonly AnyCommand[];
  #zoomed = false;
  /** The canvas's bytes as they were at the last flush. */
  #picture?: Uint8Array;
  /** A flush that has not started, which later ones can join. */
  #waiting?: Promise<void>;
  #closing?: Promise<void>;

  private constructor(hal: Adapter, panel: Panel, options: DisplayOptions) {
    checkBus(panel, hal.busKind);
    checkOptions(panel, options);

    const { pageMode, retries = 4, warn = console.warn } = options;
    this.panel = panel;
    this.#hal = hal;
    this.#orientation = orient(panel, options);
    this.canvas = new Bitmap(this.#orientation.canvas.width, this.#orientation.canvas.height);
    this.#settings = new Settings(panel, this.#orientation.commands, options);
    this.#effects = new EffectCommands(panel, this.#orientation, options);
    this.#driver = new Driver(hal, panel.chip, { pageMode, retries });

    this.#care = new Care(options, (refresh) => {
      const done = refresh ? this.refresh() : this.#update();
      return done.catch((error) => warn(messageOf(error)));
    });
  }

  /** Powers a panel up, dark. The display owns `hal` from here on, and closes it, also if this fails. */
  static async open(hal: Adapter, panel: Panel, options: DisplayOptions = {}): Promise<Display> {
    try {
      const display = new Display(hal, panel, options);
      if (options.attach) {
        await display.#driver.attach();
      } else {
        display.#picture = copyOf(display.canvas.bytes);
        await display.#update();
      }

      display.#care.active();
      return display;
    } catch (error) {
      await hal.close?.()?.catch(() => {});
      throw error;
    }
  }

  /**
   * Shows the canvas as it is now, sending only what that takes. Resolves once that picture, or a later one, is on the
   * glass. While the panel sleeps, the picture is kept for when it wakes.
   */
  async flush(): Promise<void> {
    this.#takePicture();
    if (this.#waiting) return await this.#waiting;

    const turn: Promise<void> = this.#inTurn((goal) => {
      if (this.#waiting === turn) this.#waiting = undefined;
      return this.#driver.reach(goal);
    });
    this.#waiting = turn;
    await turn;
  }

  /** Sets the brightness, from 0 to 255. Even 0 is not dark; `sleep()` is. */
  async setContrast(level: number): Promise<void> {
    this.#checkOpen();
    await this.#update(this.#settings.setContrast(level));
  }

  /** Swaps lit and dark, on the chip. */
  async setInverted(inverted: boolean): Promise<void> {
    this.#checkOpen();
    await this.#update(this.#settings.setInverted(inverted));
  }

  /** Turns the glass and its supply off, and keeps the picture. */
  async sleep(): Promise<void> {
    await this.#setPower(this.#power === "off" ? "off" : "asleep");
  }

  /** Shows the last flushed picture again, after `sleep()` or `powerOff()`. */
  async wake(): Promise<void> {
    await this.#setPower("on");
  }

  /** Runs the power-down sequence. */
  async powerOff(): Promise<void> {
    await this.#setPower("off");
  }

  /** Resends every setting and the picture, without a blink. It mends noise and brown-outs. */
  async refresh(): Promise<void> {
    this.#checkOpen();
    await this.#inTurn((goal) => {
      this.#driver.forget();
      return this.#driver.reach(goal);
    });
  }

  /** Has the chip scroll the picture round by itself. A changed frame stops it, redraws, and starts it again. */
  async startScroll(options: ScrollOptions): Promise<void> {
    this.#checkOpen();
    this.#scroll = this.#effects.scroll(options);
    await this.#update();
  }

  /** Stops a scroll and puts the picture back. */
  async stopScroll(): Promise<void> {
    this.#checkOpen();
    this.#scroll = undefined;
    await this.#update();
  }

  /** Moves the canvas one pixel along the panel's width and flushes it, with the chip doing the moving. */
  async scrollColumn(direction: Direction): Promise<void> {
    this.#checkOpen();
    const { command, across, dx, dy } = this.#effects.scrollColumn(direction);
    this.canvas.scroll(dx, dy);
    this.#takePicture();

    await this.#inTurn(async (goal) => {
      await this.#driver.scrollColumn(command, across, goal);
      await this.#driver.reach(goal);
    });
  }

  /** Has the chip fade out, or out and in for ever. One step takes `frames`: 8, 16 and so on to 128. */
  async setFade(mode: "off" | "out" | "blink", options: { frames?: number } = {}): Promise<void> {
    this.#checkOpen();
    const command = this.#effects.fade(mode, options.frames);
    await this.#update(this.#settings.set(command));
  }

  /** Has the chip stretch the first half of the panel's rows over all of them. */
  async setZoom(on: boolean): Promise<void> {
    this.#checkOpen();
    const command = this.#effects.zoom(on);
    this.#zoomed = on;
    await this.#update(this.#settings.set(command));
  }

  /** Finishes what was asked, then lets go of the bus. The picture stays lit. */
  close(): Promise<void> {
    this.#care.stop();
    this.#closing ??= this.#queue.run(async () => await this.#hal.close?.());
    return this.#closing;
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #checkOpen(): void {
    if (this.#closing) throw new OledError("closed", `The ${this.panel.id} display is closed: open it again to use it`);
  }

  #takePicture(): void {
    this.#checkOpen();
    if (this.#picture && sameBytes(this.#picture, this.canvas.bytes)) return;

    this.#picture = copyOf(this.canvas.bytes);
    if (this.#power === "on") this.#care.active();
  }

  /** Brings the panel up to date, after a change that touched these commands. */
  #update(...touched: AnyCommand[]): Promise<void> {
    return this.#inTurn((goal) => this.#driver.reach(goal, { touched }));
  }

  #setPower(power: Goal["power"]): Promise<void> {
    this.#checkOpen();
    this.#power = power;
    if (power === "on") this.#care.active();
    else this.#care.stop();

    // A flush that is already queued belongs to the old state, so later ones must not join it.
    this.#waiting = undefined;
    return this.#inTurn((goal) => this.#driver.reach(goal, { wake: true }));
  }

  /** Queues a job. Its goal has the newest picture and settings, but the power state of the call that asked for it. */
  #inTurn(job: (goal: Goal) => Promise<void>): Promise<void> {
    const power = this.#power;
    return this.#queue.run(() => job(this.#goal(power)));
  }

  #goal(power: Goal["power"]): Goal {
    const { dimmed, dozing, shift } = this.#care;
    let picture = this.#picture;

    if (picture && (shift.dx !== 0 || shift.dy !== 0)) {
      const moved = new Bitmap(this.canvas.width, this.canvas.height);
      moved.bytes.set(picture);
      moved.scroll(shift.dx, shift.dy);
      picture = moved.bytes;
    }

    return {
      power: power === "on" && dozing ? "asleep" : power,
      settings: this.#settings.commands(dimmed),
      scroll: this.#scroll,
      pinned: this.#zoomed || this.#scroll !== undefined,
      frame: picture && this.#orientation.frameOf(picture),
    };
  }
}
