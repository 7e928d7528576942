/** A task that a long hold of one button starts, such as a shutdown, and the overlay that shows how that goes. */
import type { Bitmap } from "../../mod.ts";
import { messageOf } from "../../support/errors.ts";
import { layOutPage, type PageContent } from "../layout/page.ts";
import { paint, passMs } from "../layout/parts.ts";
import { loadFonts } from "../layout/text.ts";
import { textOf } from "../pages/values.ts";
import type { Context, Overlay } from "../screen.ts";
import { type Gesture, tapOrHold } from "./presses.ts";

const HOLD_MS = 3000;
const SHOWN_MS = { bar: 1000, started: 2000, failed: 10_000 };
/** Above alerts, or a machine that has one could not be shut down. */
const RANK = 3;

export class LongHold implements Overlay {
  readonly #task: () => Promise<void>;
  readonly #context: Context;
  #shown?: { page: PageContent; since: number; until: number };
  #isRunning = false;

  constructor(task: () => Promise<void>, context: Context) {
    this.#task = task;
    this.#context = context;
  }

  get rank(): number {
    return this.#shown && this.#context.now() < this.#shown.until ? RANK : 0;
  }

  begin(onTap: () => void): Gesture {
    const pressedAt = this.#context.now();
    let share = 0;
    const { onRepeat, onRelease } = tapOrHold(onTap, () => {
      if (share >= 1) return;

      share = (this.#context.now() - pressedAt) / HOLD_MS;
      if (share >= 1) this.#start();
      else this.#showBar(share);
    });

    return {
      onRepeat,
      onRelease: () => {
        if (share > 0 && share < 1) this.#hide();
        onRelease();
      },
    };
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const fonts = await loadFonts(context.font);
    if (!this.#shown) return;

    const { page, since } = this.#shown;
    const [parts] = layOutPage(page, context, fonts);
    this.#shown.until = Math.max(this.#shown.until, since + passMs(parts));
    paint(canvas, parts, context.now() - since, context);
    context.redraw(this.#shown.until - context.now());
  }

  press({ isRepeat }: { isRepeat: boolean }): boolean {
    if (!isRepeat) this.#hide();
    return true;
  }

  #showBar(bar: number): void {
    const value = { text: `${Math.ceil((1 - bar) * HOLD_MS / 1000)} s`, room: ["0 s"] };
    this.#show({ title: "Keep holding", rows: [{ bar, value }] }, SHOWN_MS.bar);
  }

  async #start(): Promise<void> {
    const text = this.#isRunning ? "Still running" : "Started";
    this.#show({ rows: [{ big: { text, room: [] } }] }, SHOWN_MS.started);
    if (this.#isRunning) return;

    this.#isRunning = true;
    try {
      await this.#task();
    } catch (error) {
      this.#show({ title: "Failed", rows: [{ label: textOf(messageOf(error)) }] }, SHOWN_MS.failed);
    }
    this.#isRunning = false;
  }

  #show(page: PageContent, ms: number): void {
    const since = this.#context.now();
    this.#shown = { page, since, until: since + ms };
    this.#context.cover!(this);
  }

  #hide(): void {
    this.#shown = undefined;
    this.#context.redraw();
  }
}
