/** Screens of pages that turn by themselves, or when they are told to. */
import type { Bitmap } from "../../mod.ts";
import { layOutPage } from "../layout/page.ts";
import { paint, type Part, passMs } from "../layout/parts.ts";
import { loadFonts } from "../layout/text.ts";
import type { Context } from "../screen.ts";
import { PageReader, textOf } from "./content.ts";
import type { Page } from "./page.ts";

export interface Timing {
  /** How long a screen stays, when its page has this many. */
  turnMs(screenCount: number): number;
  readonly readMs: number;
  onRound?(): void;
}

/** A page that was turned to by hand stays this long. */
const HELD_MS = 30_000;
/** A turn that is later than this fell due while the panel slept or another screen showed. */
const OVERDUE_MS = 1000;

/** The texts that move, less their figures. */
function movingIn(parts: readonly Part[]): string {
  return parts.map((part) => "text" in part && passMs([part]) > 0 ? part.text.replace(/\d/g, "") : "").join("");
}

export class Carousel {
  readonly #timing: Timing;
  #readers: PageReader[] = [];
  #pageIndex = 0;
  #screenIndex = 0;
  /** The screens of the page that shows. */
  #screens: Part[][] = [];
  /** What they were made from. */
  #laidOut?: { rows: unknown; context: Context };
  /** The last screen that stood still, and its picture. */
  #still?: { parts: Part[]; picture: Bitmap };
  #readDueAt = -Infinity;
  /** Missing until the screen has been drawn. */
  #shownAt?: number;
  #moving = { texts: "", since: 0 };
  #isHeld = false;

  constructor(timing: Timing) {
    this.#timing = timing;
  }

  get pages(): Page[] {
    return this.#readers.map(({ page }) => page);
  }

  /** A page that is only brought up to date keeps its place, and the room of its figures. */
  set pages(list: readonly Page[]) {
    const before = this.#readers;
    const id = this.page?.id;
    this.#readers = list.map((page, at) => {
      const old = page.id === undefined ? before[at] : before.find((each) => each.page.id === page.id);
      if (old?.page === page) return old;
      return new PageReader(page, old?.page.id === page.id ? old : undefined);
    });

    const at = id === undefined ? -1 : list.findIndex((page) => page.id === id);
    this.#pageIndex = at >= 0 ? at : Math.min(this.#pageIndex, Math.max(0, list.length - 1));
    this.#laidOut = undefined;
    this.readAgain();
  }

  /** The page that shows. */
  get page(): Page | undefined {
    return this.#readers[this.#pageIndex]?.page;
  }

  readAgain(): void {
    this.#readDueAt = -Infinity;
  }

  /** Whether a turn this way would go round to the other end. */
  isAtEnd(step: number): boolean {
    if (step < 0) return this.#pageIndex === 0 && this.#screenIndex === 0;
    return this.#pageIndex >= this.#readers.length - 1 && this.#screenIndex >= this.#screens.length - 1;
  }

  turn(step: number, { isHeld }: { isHeld: boolean }): void {
    const count = this.#readers.length;
    this.#isHeld = isHeld;
    this.#shownAt = undefined;
    this.#screenIndex += step;
    if (count === 0 || (this.#screenIndex >= 0 && this.#screenIndex < this.#screens.length)) return;

    // How many screens the next page has is not known until it is laid out.
    this.#pageIndex = (this.#pageIndex + step + count) % count;
    this.#screenIndex = step > 0 ? 0 : Number.MAX_SAFE_INTEGER;
    this.#screens = [];
    this.#laidOut = undefined;
    this.readAgain();
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const now = context.now();
    const lateMs = now - this.#turnDueAt();
    if (this.#readers.length === 0 || (lateMs >= 0 && this.isAtEnd(1))) this.#timing.onRound?.();
    if (lateMs > OVERDUE_MS) this.#shownAt = undefined;
    else if (lateMs >= 0) this.turn(1, { isHeld: false });

    const reader = this.#readers[this.#pageIndex];
    if (!reader) return;
    if (now >= this.#readDueAt || reader.readings.hasNews) await this.#layOut(reader, context);

    this.#screenIndex = Math.max(0, Math.min(this.#screenIndex, this.#screens.length - 1));
    const parts = this.#screens[this.#screenIndex];
    if (parts === this.#still?.parts) canvas.bytes.set(this.#still.picture.bytes);
    else this.#paint(canvas, parts, context);

    this.#shownAt ??= now;
    context.redraw(Math.min(this.#readDueAt, this.#turnDueAt()) - context.now());
  }

  #paint(canvas: Bitmap, parts: Part[], context: Context): void {
    const now = context.now();
    const pass = passMs(parts);
    // A new text starts from its beginning, but not so often that the others never reach their ends.
    const texts = movingIn(parts);
    const isNew = texts !== this.#moving.texts && (this.#moving.texts === "" || now - this.#moving.since >= pass);
    this.#moving = { texts, since: this.#shownAt === undefined || isNew ? now : this.#moving.since };

    paint(canvas, parts, now - this.#moving.since, context);
    this.#still = pass === 0 ? { parts, picture: canvas.clone() } : undefined;
  }

  async #layOut(reader: PageReader, context: Context): Promise<void> {
    const { readMs } = this.#timing;
    const now = context.now();
    const isDue = now >= this.#readDueAt;
    // A `readAgain` that comes during the reading sets this back.
    if (isDue) this.#readDueAt = (Math.floor(now / readMs) + 1) * readMs;
    const dueAt = this.#readDueAt;

    const rows = await reader.read(isDue, context);
    if (rows !== this.#laidOut?.rows || context !== this.#laidOut.context) {
      const position = { index: this.#pageIndex, count: this.#readers.length };
      this.#laidOut = { rows, context };
      this.#screens = layOutPage({ title: textOf(reader.page.title), rows, position }, context, await loadFonts());
    }

    const isLive = reader.readings.isLive || rows.some(({ draw }) => draw);
    if (!isLive && this.#readDueAt === dueAt) this.#readDueAt = Infinity;
  }

  #turnDueAt(): number {
    const count = this.#screens.length;
    const staysPut = count + this.#readers.length <= 2 && !this.#timing.onRound;
    if (this.#shownAt === undefined || staysPut) return Infinity;

    const heldMs = this.#isHeld ? HELD_MS : 0;
    return this.#shownAt + Math.max(this.#timing.turnMs(count), heldMs, passMs(this.#screens[this.#screenIndex] ?? []));
  }
}
