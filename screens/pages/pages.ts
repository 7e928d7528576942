/** The screen that shows pages, and what the buttons do on it. */
import type { Bitmap } from "../../mod.ts";
import { invalid, messageOf } from "../../support/errors.ts";
import {
  type Action,
  attach,
  attachTo,
  type Context,
  enter,
  opensScreens,
  type Press,
  type Screen,
} from "../screen.ts";
import type { Page } from "../store/page.ts";
import { Store } from "../store/store.ts";
import { Carousel } from "./carousel.ts";
import { PagesOverlay } from "./overlay.ts";

/** How pages turn and are read. */
export interface PagesOptions {
  /** How long each screen stays, and at least until its moving text has been seen. Default 5; `Infinity` for never. */
  turnEverySeconds?: number;
  /** How often the functions in the page that shows are called. Default 1. */
  readEverySeconds?: number;
  /** Is told of each press first, with the page that shows. If it returns true, the press turns no page. */
  onPress?(press: Press, context: Context, page: Page | undefined): unknown;
  /** @internal Called each time that every screen has been shown. */
  onRound?(): void;
  /** @internal A store that the tool fills. */
  store?: Store;
}

/** The screen that `pages` makes. */
export interface Pages extends Screen {
  /** Reads the page that shows again now. */
  refresh(): void;
  /** Shows a notice at once; or puts a page in place of the one with its id, or else after the last. */
  show(page: Page): void;
  /** Puts these pages in place of all that it has. The page that shows stays, if one of them has its id. */
  replace(list: readonly Page[]): void;
}

const STEPS: Partial<Record<Action, number>> = {
  next: 1,
  right: 1,
  down: 1,
  select: 1,
  previous: -1,
  left: -1,
  up: -1,
};

function msOf(name: string, seconds: number): number {
  if (seconds > 0) return 1000 * seconds;
  throw invalid(`${name} must be a number above 0, not ${seconds}`);
}

class PagesScreen implements Pages {
  readonly #store: Store;
  readonly #carousel: Carousel;
  readonly #overlay: PagesOverlay;
  readonly #onPress: PagesOptions["onPress"];
  #context?: Context;

  constructor({ turnEverySeconds = 5, readEverySeconds = 1, onPress, onRound, store = new Store() }: PagesOptions) {
    const turnMs = msOf("turnEverySeconds", turnEverySeconds);
    const timing = { turnMs: () => turnMs, readMs: msOf("readEverySeconds", readEverySeconds), onRound };
    this.#store = store;
    this.#onPress = onPress;
    this.#carousel = new Carousel(store, () => store.entries, timing);
    this.#overlay = new PagesOverlay(store, timing, {
      onDraw: (context) => this.#carousel.cover(context.now()),
      onPress: (press, context, page) => this.#tell(press, context, page),
    });
    store.onChange = () => this.#onChange();
  }

  get [opensScreens](): boolean {
    return this.#store.entries.some(({ page }) => page.open);
  }

  refresh(): void {
    this.#carousel.readAgain();
    this.#overlay.readAgain();
    this.#context?.redraw();
  }

  show(page: Page): void {
    this.#store.put(page, { appends: true });
    this.#carousel.readAgain();
  }

  replace(list: readonly Page[]): void {
    if (!Array.isArray(list)) throw invalid("Pages come as a list: put the page in [ and ]");
    this.#store.replace(list);
    this.#carousel.readAgain();
  }

  remove(id: string): void {
    if (typeof id !== "string") throw invalid('remove needs the id of a page, as in remove("disk")');
    this.#store.remove("", id);
  }

  [attach](context: Context): void {
    if (this.#context && context.cover === this.#context.cover) return;

    this.#context = context;
    this.#store.useClock(context.now);
    this.#onChange();
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    this[attach](context);
    await this.#carousel.draw(canvas, context);
  }

  press(press: Press, context: Context): boolean {
    const { action, isRepeat } = press;
    const page = this.#carousel.entry?.page;
    if (this.#tell(press, context, page)) return true;

    const step = action && STEPS[action];
    if (isRepeat || !step) return false;

    // Buttons with no "back" leave by selecting, or by turning past an end.
    const isPastEnd = !context.actions.has("back") && this.#carousel.isAtEnd(step);
    if (action === "select" && page?.open) enter(page.open, context);
    else if (context.isNested && (action === "select" || isPastEnd)) context.close();
    else this.#carousel.turn(step, { isHeld: true });
    return false;
  }

  #onChange(): void {
    const context = this.#context;
    if (!context) return;

    for (const { page } of this.#store.entries) attachTo(page.open, context);
    context.cover?.(this.#overlay);
    context.redraw();
  }

  /** Says whether the program has taken the press for itself. */
  #tell(press: Press, context: Context, page: Page | undefined): boolean {
    if (!this.#onPress) return false;

    const result = this.#onPress(press, context, page);
    if (result instanceof Promise) result.then(() => this.refresh(), (error) => context.warn(messageOf(error)));
    this.refresh();
    return result === true;
  }
}

/**
 * A screen that shows pages in turn. The layout picks the fonts, spills rows into further screens, and moves text that is
 * too wide. A reading that throws or hangs goes to `warn`, and the other rows go on.
 *
 * ```ts
 * const status = pages([
 *   { title: "Now", rows: [{ big: () => new Date().toTimeString().slice(0, 5) }] },
 *   { title: "Tank", rows: [{ label: "Level", bar: 0.4 }, { chart: [3, 1, 4, null, 5] }] },
 * ]);
 * status.show({ rows: ["Backup done"], seconds: 10 });
 * status.show({ id: "disk", rows: ["Disk failed"], alert: true });
 * status.remove("disk");
 * ```
 */
export function pages(list: readonly Page[], options: PagesOptions = {}): Pages & {
  /** Removes the page, alert or notice with this id. */
  remove(id: string): void;
} {
  const screen = new PagesScreen(options);
  if (!options.store) screen.replace(list);
  return screen;
}
