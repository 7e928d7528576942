/** Screens of pages that turn by themselves, or when they are told to. */
import type { Bitmap } from "../../mod.ts";
import { ageOf } from "../layout/age.ts";
import { layOutPage } from "../layout/page.ts";
import { paint, type Part, passMs } from "../layout/parts.ts";
import type { Content } from "../layout/rows/blocks.ts";
import { type Fonts, loadFonts } from "../layout/text.ts";
import type { Context } from "../screen.ts";
import type { Entry, Store } from "../store/store.ts";
import { readerOf } from "./content.ts";
import { textOf } from "./values.ts";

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
  readonly #store: Store;
  readonly #entries: () => readonly Entry[];
  readonly #timing: Timing;
  /** The page that shows, and its place among how many. */
  #entry?: Entry;
  #position = { index: 0, count: 0 };
  #screenIndex = 0;
  /** The screens of the page that shows. */
  #screens: Part[][] = [];
  #rows: readonly Content[] = [];
  /** What the screens were made from. */
  #laidOut: unknown[] = [];
  /** The last screen that stood still, and its picture. */
  #still?: { parts: Part[]; picture: Bitmap };
  #readDueAt = -Infinity;
  /** Missing until the screen has been drawn. */
  #shownAt?: number;
  #coveredAt?: number;
  #moving = { texts: "", since: 0 };
  #isHeld = false;

  /** `entries` gives those of the store's pages that it goes through. */
  constructor(store: Store, entries: () => readonly Entry[], timing: Timing) {
    this.#store = store;
    this.#entries = entries;
    this.#timing = timing;
  }

  /** The page that shows. An updated page stays on screen, and the next takes the place of one that has gone. */
  get entry(): Entry | undefined {
    const entries = this.#entries();
    const at = entries.indexOf(this.#entry!);
    const index = at >= 0 ? at : Math.max(0, Math.min(this.#position.index, entries.length - 1));
    this.#position = { index, count: entries.length };
    if (entries[index] !== this.#entry) this.#begin(entries[index], 0);
    return this.#entry;
  }

  /** Stops the time of the screen that shows, until it is drawn again. */
  cover(now: number): void {
    this.#coveredAt ??= now;
  }

  readAgain(): void {
    this.#readDueAt = -Infinity;
  }

  /** Whether a turn this way would go round to the other end. */
  isAtEnd(step: number): boolean {
    const { index, count } = this.#position;
    if (step < 0) return index === 0 && this.#screenIndex === 0;
    return index >= count - 1 && this.#screenIndex >= this.#screens.length - 1;
  }

  turn(step: number, { isHeld }: { isHeld: boolean }): void {
    if (!this.entry) return;

    const { index, count } = this.#position;
    this.#shownAt = undefined;
    this.#screenIndex += step;
    if (this.#screenIndex < 0 || this.#screenIndex >= this.#screens.length) {
      // How many screens the next page has is not known until it is laid out.
      this.#begin(this.#entries()[(index + step + count) % count], step > 0 ? 0 : Number.MAX_SAFE_INTEGER);
    }
    this.#isHeld = isHeld;
  }

  /** Gives the page that it drew. */
  async draw(canvas: Bitmap, context: Context): Promise<Entry | undefined> {
    const now = context.now();
    if (this.#shownAt !== undefined) this.#shownAt += now - (this.#coveredAt ?? now);
    this.#coveredAt = undefined;

    const isEmpty = !this.entry;
    const lateMs = now - this.#turnDueAt();
    if (isEmpty || (lateMs >= 0 && this.isAtEnd(1))) this.#timing.onRound?.();
    if (lateMs > OVERDUE_MS) this.#shownAt = undefined;
    else if (lateMs >= 0) this.turn(1, { isHeld: false });

    const { entry } = this;
    if (!entry) return undefined;
    if (now >= this.#readDueAt || readerOf(entry).hasNewsAt(now)) await this.#read(entry, context);
    const fonts = await loadFonts(context.font);
    // A press or an update can come while the page is read, and asks for a frame of its own.
    if (entry !== this.#entry) return undefined;
    this.#layOut(entry, context, fonts);

    this.#screenIndex = Math.max(0, Math.min(this.#screenIndex, this.#screens.length - 1));
    const parts = this.#screens[this.#screenIndex];
    if (parts === this.#still?.parts) canvas.bytes.set(this.#still.picture.bytes);
    else this.#paint(canvas, parts, context);

    this.#shownAt ??= now;
    context.redraw(Math.min(this.#readDueAt, this.#turnDueAt()) - context.now());
    context.tidy?.(readerOf(entry).rooms.freedAt - context.now());
    return entry;
  }

  #begin(entry: Entry | undefined, screenIndex: number): void {
    this.#entry = entry;
    this.#screenIndex = screenIndex;
    this.#screens = [];
    this.#laidOut = [];
    this.#shownAt = undefined;
    this.#isHeld = false;
    this.readAgain();
  }

  #paint(canvas: Bitmap, parts: Part[], context: Context): void {
    const now = context.now();
    const pass = passMs(parts);
    // A new text starts from its beginning, but not so often that the others never reach their ends.
    const texts = movingIn(parts);
    const isNew = texts !== this.#moving.texts && (this.#moving.texts === "" || now - this.#moving.since >= pass);
    this.#moving = { texts, since: this.#shownAt === undefined || isNew ? now : this.#moving.since };

    paint(canvas, parts, now - this.#moving.since, context);
    const isStill = pass === 0 && !this.#rows.some(({ draw }) => draw);
    this.#still = isStill ? { parts, picture: canvas.clone() } : undefined;
  }

  async #read(entry: Entry, context: Context): Promise<void> {
    const { readMs } = this.#timing;
    const reader = readerOf(entry);
    const now = context.now();
    const isDue = now >= this.#readDueAt;
    // A `readAgain` that comes during the reading sets this back.
    if (isDue || this.#readDueAt === Infinity) this.#readDueAt = (Math.floor(now / readMs) + 1) * readMs;
    const dueAt = this.#readDueAt;

    this.#rows = await reader.read(isDue, context);
    const isLive = reader.readings.isLive || this.#rows.some(({ draw }) => draw);
    if (!isLive && this.#readDueAt === dueAt) this.#readDueAt = Infinity;
  }

  #layOut(entry: Entry, context: Context, fonts: Fonts): void {
    const { title, lesserRows, stale = Infinity } = entry.page;
    const ageMs = this.#store.ageMs(entry);
    const age = ageMs >= 1000 * stale ? ageOf(ageMs) : undefined;
    context.redraw(age?.forMs ?? 1000 * stale - ageMs);

    const position = this.#position;
    const inputs = [this.#rows, title, age?.text, position.index, position.count, context.box, context.bands];
    if (inputs.every((each, at) => each === this.#laidOut[at])) return;

    this.#laidOut = inputs;
    const page = { title: textOf(title), rows: this.#rows, lesserRows, position, age: age?.text };
    this.#screens = layOutPage(page, context, fonts);
  }

  #turnDueAt(): number {
    const count = this.#screens.length;
    const staysPut = count + this.#position.count <= 2 && !this.#timing.onRound;
    if (this.#shownAt === undefined || staysPut) return Infinity;

    const heldMs = this.#isHeld ? HELD_MS : 0;
    return this.#shownAt + Math.max(this.#timing.turnMs(count), heldMs, passMs(this.#screens[this.#screenIndex] ?? []));
  }
}
