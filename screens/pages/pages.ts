/** The screen that shows pages, and what the buttons do on it. */
import type { Bitmap } from "../../mod.ts";
import { invalid, messageOf } from "../../support/errors.ts";
import type { Action, Context, Press, Screen } from "../screen.ts";
import { Notice } from "./notice.ts";
import type { Page } from "./page.ts";
import { Carousel } from "./carousel.ts";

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

function checkPage(page: Page): void {
  if (page?.rows === undefined) throw invalid('A page needs rows, as in { title: "Shed", rows: ["Hello"] }');
  if (page.seconds !== undefined) msOf("A notice's seconds", page.seconds);
}

class PagesScreen implements Pages {
  readonly #carousel: Carousel;
  readonly #notice: Notice;
  readonly #onPress: PagesOptions["onPress"];
  #context?: Context;

  constructor({ turnEverySeconds = 5, readEverySeconds = 1, onPress, onRound }: PagesOptions) {
    const turnMs = msOf("turnEverySeconds", turnEverySeconds);
    const readMs = msOf("readEverySeconds", readEverySeconds);
    this.#carousel = new Carousel({ turnMs: () => turnMs, readMs, onRound });
    this.#notice = new Notice(readMs, (press, context, page) => this.#tell(press, context, page));
    this.#onPress = onPress;
  }

  refresh(): void {
    this.#carousel.readAgain();
    this.#context?.redraw();
  }

  show(page: Page): void {
    checkPage(page);
    const list = this.#carousel.pages;
    const at = page.id === undefined || page.seconds ? -1 : list.findIndex(({ id }) => id === page.id);
    this.replace(at < 0 ? [...list, page] : list.with(at, page));
  }

  replace(list: readonly Page[]): void {
    if (!Array.isArray(list)) throw invalid("Pages come as a list: put the page in [ and ]");
    list.forEach(checkPage);
    this.#carousel.pages = list.filter(({ seconds }) => seconds === undefined);

    const notice = list.findLast(({ seconds }) => seconds !== undefined);
    if (notice) this.#notice.set(notice);
    if (notice && this.#context) this.#notice.open(this.#context);
    this.#context?.redraw();
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    this.#context = context;
    if (!this.#notice.open(context)) await this.#carousel.draw(canvas, context);
  }

  press(press: Press, context: Context): boolean {
    const { action, isRepeat } = press;
    const { page } = this.#carousel;
    if (this.#tell(press, context, page)) return true;

    const step = action && STEPS[action];
    if (isRepeat || !step) return false;

    // Buttons with no "back" leave by selecting, or by turning past an end.
    const isPastEnd = !context.actions.has("back") && this.#carousel.isAtEnd(step);
    if (action === "select" && page?.open) context.open(page.open);
    else if (context.isNested && (action === "select" || isPastEnd)) context.close();
    else this.#carousel.turn(step, { isHeld: true });
    return false;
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
 * ```
 */
export function pages(list: readonly Page[], options: PagesOptions = {}): Pages {
  const screen = new PagesScreen(options);
  screen.replace(list);
  return screen;
}
