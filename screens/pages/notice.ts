/** A page that stands over whatever shows, for a time or until a press. */
import type { Bitmap } from "../../mod.ts";
import type { Context, Press, Screen } from "../screen.ts";
import type { Page } from "./page.ts";
import { Carousel } from "./carousel.ts";

/** It wakes the display this often, so that it is lit for as long as it lasts. */
const WAKE_EVERY_MS = 250;

export class Notice implements Screen {
  readonly #readMs: number;
  readonly #onPress: (press: Press, context: Context, page: Page) => void;
  /** Missing while there is no notice. */
  #shown?: { page: Page; carousel: Carousel; endsAt?: number };
  #isOpen = false;

  constructor(readMs: number, onPress: (press: Press, context: Context, page: Page) => void) {
    this.#readMs = readMs;
    this.#onPress = onPress;
  }

  /** It takes the place of any other. Its screens share its time. */
  set(page: Page): void {
    const carousel = new Carousel({ readMs: this.#readMs, turnMs: (count) => 1000 * page.seconds! / count });
    carousel.pages = [page];
    this.#shown = { page, carousel };
  }

  /** Says whether there is a notice to show. */
  open(context: Context): boolean {
    if (!this.#shown) return false;

    if (!this.#isOpen) context.open(this);
    this.#isOpen = true;
    context.wake();
    return true;
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const shown = this.#shown!;
    shown.endsAt ??= context.now() + 1000 * shown.page.seconds!;
    if (context.now() >= shown.endsAt) return this.#close(context);

    context.wake();
    context.redraw(Math.min(WAKE_EVERY_MS, shown.endsAt - context.now()));
    await shown.carousel.draw(canvas, context);
  }

  press(press: Press, context: Context): boolean {
    const { page } = this.#shown!;
    if (!press.isRepeat) this.#close(context);
    this.#onPress(press, context, page);
    return true;
  }

  #close(context: Context): void {
    this.#shown = undefined;
    this.#isOpen = false;
    context.close();
  }
}
