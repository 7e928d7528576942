/** A round of pages, which turn by themselves or by the buttons. */
import type { Bitmap } from "../../mod.ts";
import { invalid, messageOf } from "../../support/errors.ts";
import { layOutPage } from "../layout/page.ts";
import { paint, type Part, passMs } from "../layout/parts.ts";
import { loadFonts } from "../layout/text.ts";
import type { Action, Context, Press, Screen } from "../screen.ts";
import { PageReader, textOf } from "./content.ts";
import type { Page } from "./page.ts";

/** How pages turn and are read. */
export interface PagesOptions {
  /** How long each screen stays, and at least until its moving text has been seen. Default 5; `Infinity` for never. */
  turnEverySeconds?: number;
  /** How often the functions in the page that shows are called. Default 1. */
  readEverySeconds?: number;
  /** Is told of each press first, with the page that shows. If it returns true, the press turns no page. */
  onPress?(press: Press, context: Context, page: Page | undefined): unknown;
}

/** The screen that `pages` makes. */
export interface Pages extends Screen {
  /** Reads the page that shows again now. */
  refresh(): void;
  /** Shows a notice at once; or puts a page in place of the one with its id, or else at the end of the round. */
  show(page: Page): void;
  /** Puts these pages in place of all that it has. The page that shows stays, if one of them has its id. */
  replace(list: readonly Page[]): void;
}

/** A page that was turned to by hand stays this long. */
const HELD_MS = 30_000;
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

/** The texts that move, less their figures. When these change, the moving starts again. */
function movingIn(parts: readonly Part[]): string {
  return parts.map((part) => "text" in part && passMs([part]) > 0 ? part.text.replace(/\d/g, "") : "").join("");
}

class Round implements Pages {
  #readers: PageReader[] = [];
  readonly #turnMs: number;
  readonly #readMs: number;
  readonly #onPress: PagesOptions["onPress"];
  #context?: Context;
  #notice?: PageReader;
  /** Missing until the notice has been drawn. */
  #noticeEndsAt?: number;

  #pageIndex = 0;
  #screenIndex = 0;
  /** The screens of the page that shows. */
  #screens: Part[][] = [];
  #readDueAt = -Infinity;
  /** Missing until the screen has been drawn. */
  #shownAt?: number;
  #moving = { texts: "", since: 0 };
  #isHeld = false;

  constructor(list: readonly Page[], { turnEverySeconds = 5, readEverySeconds = 1, onPress }: PagesOptions) {
    this.#turnMs = msOf("turnEverySeconds", turnEverySeconds);
    this.#readMs = msOf("readEverySeconds", readEverySeconds);
    this.#onPress = onPress;
    this.replace(list);
  }

  refresh(): void {
    this.#readDueAt = -Infinity;
    this.#context?.redraw();
  }

  show(page: Page): void {
    if (page?.rows === undefined) throw invalid('A page needs rows, as in { title: "Shed", rows: ["Hello"] }');

    if (page.seconds === undefined) {
      const at = page.id === undefined ? -1 : this.#readers.findIndex((reader) => reader.page.id === page.id);
      if (at < 0) this.#readers.push(new PageReader(page));
      else this.#readers[at].page = page;
    } else {
      msOf("A notice's seconds", page.seconds);
      this.#notice = new PageReader(page);
      this.#begin(0);
      this.#noticeEndsAt = undefined;
      this.#context?.wake();
    }
    this.refresh();
  }

  replace(list: readonly Page[]): void {
    if (!Array.isArray(list)) throw invalid("Pages come as a list: put the page in [ and ]");

    const before = this.#readers;
    const id = before[this.#pageIndex]?.page.id;
    this.#readers = [];
    for (const page of list) this.show(page);

    // A page that is only brought up to date keeps the room of its figures.
    this.#readers = this.#readers.map((reader, at) => {
      const { page } = reader;
      const old = page.id === undefined ? before[at] : before.find((each) => each.page.id === page.id);
      return old && old.page.id === page.id ? Object.assign(old, { page }) : reader;
    });

    const at = id === undefined ? -1 : this.#readers.findIndex(({ page }) => page.id === id);
    this.#pageIndex = at >= 0 ? at : Math.min(this.#pageIndex, Math.max(0, this.#readers.length - 1));
    this.refresh();
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    this.#context = context;
    const now = context.now();
    if (this.#notice && now >= (this.#noticeEndsAt ?? Infinity)) this.#dismiss();
    else if (now >= this.#turnDueAt()) this.#turn(1, { isHeld: false });

    const reader = this.#notice ?? this.#readers[this.#pageIndex];
    if (!reader) return;
    if (now >= this.#readDueAt || reader.readings.hasNews) await this.#layOut(reader, context);

    this.#screenIndex = Math.min(this.#screenIndex, this.#screens.length - 1);
    const parts = this.#screens[this.#screenIndex];
    const texts = movingIn(parts);
    if (this.#shownAt === undefined || texts !== this.#moving.texts) this.#moving = { texts, since: now };
    this.#shownAt ??= now;
    if (this.#notice) this.#noticeEndsAt ??= now + 1000 * this.#notice.page.seconds!;

    paint(canvas, parts, now - this.#moving.since, context);
    const noticeEndsAt = this.#notice ? this.#noticeEndsAt! : Infinity;
    context.redraw(Math.min(this.#readDueAt, this.#turnDueAt(), noticeEndsAt) - context.now());
  }

  press(press: Press, context: Context): boolean {
    const { action, isRepeat } = press;
    const result = this.#onPress?.(press, context, (this.#notice ?? this.#readers[this.#pageIndex])?.page);
    if (result instanceof Promise) result.then(() => this.refresh(), (error) => context.warn(messageOf(error)));
    this.refresh();
    if (result === true) return true;
    if (isRepeat || action === undefined) return false;

    const { open } = this.#readers[this.#pageIndex]?.page ?? {};
    if (this.#notice) {
      this.#dismiss();
      return true;
    }

    if (action === "select" && open) {
      this.#shownAt = undefined;
      context.open(open);
    } else if (action === "select" && context.isNested) {
      context.close();
    } else if (STEPS[action]) {
      this.#turn(STEPS[action], { isHeld: true });
    }
    return false;
  }

  async #layOut(reader: PageReader, context: Context): Promise<void> {
    const now = context.now();
    const isDue = now >= this.#readDueAt;
    // A refresh that comes during the reading sets this back.
    if (isDue) this.#readDueAt = (Math.floor(now / this.#readMs) + 1) * this.#readMs;
    const dueAt = this.#readDueAt;

    const [rows, fonts] = await Promise.all([reader.read(isDue, context), loadFonts()]);
    const position = this.#notice ? undefined : { index: this.#pageIndex, count: this.#readers.length };
    this.#screens = layOutPage({ title: textOf(reader.page.title), rows, position }, context, fonts);

    const isLive = reader.readings.isLive || rows.some(({ draw }) => draw);
    if (!isLive && this.#readDueAt === dueAt) this.#readDueAt = Infinity;
  }

  #turnDueAt(): number {
    const others = this.#notice ? 0 : this.#readers.length - 1;
    if (this.#shownAt === undefined || this.#screens.length + others < 2) return Infinity;
    // A notice shares its time among its screens.
    if (this.#notice) return this.#shownAt + 1000 * this.#notice.page.seconds! / this.#screens.length;

    const stayMs = Math.max(this.#turnMs, this.#isHeld ? HELD_MS : 0, passMs(this.#screens[this.#screenIndex] ?? []));
    return this.#shownAt + stayMs;
  }

  #begin(screenIndex: number): void {
    this.#screenIndex = screenIndex;
    this.#shownAt = undefined;
    this.#readDueAt = -Infinity;
  }

  #dismiss(): void {
    this.#notice = undefined;
    this.#begin(0);
  }

  #turn(step: number, { isHeld }: { isHeld: boolean }): void {
    const count = this.#readers.length;
    const next = this.#screenIndex + step;
    this.#isHeld = isHeld;
    if (this.#notice || count === 0 || (next >= 0 && next < this.#screens.length)) {
      return this.#begin(Math.max(0, next));
    }

    this.#pageIndex = (this.#pageIndex + step + count) % count;
    // How many screens the page has is not known until it is laid out.
    this.#screens = [];
    this.#begin(step > 0 ? 0 : Number.MAX_SAFE_INTEGER);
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
  return new Round(list, options);
}
