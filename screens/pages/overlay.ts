/** The view of a store's alerts and notices, which the loop lays over every other screen. */
import type { Bitmap } from "../../mod.ts";
import { TURNS } from "../run/actions.ts";
import type { Context, Overlay, Press } from "../screen.ts";
import type { Page } from "../store/page.ts";
import type { Store } from "../store/store.ts";
import { Carousel, type Timing } from "./carousel.ts";

/** The tool exits once no frame is due, which must not happen while an alert hides other pages. */
const HOUR_MS = 3_600_000;

interface Hooks {
  onDraw(context: Context): void;
  onPress(press: Press, context: Context, page: Page): void;
}

export class PagesOverlay implements Overlay {
  readonly #store: Store;
  readonly #hooks: Hooks;
  readonly #alerts: Carousel;
  readonly #notices: Carousel;
  #hasButtons = true;
  /** The notice, or the wording of an alert, that was drawn last, and that was last on the glass. */
  #drawn?: object;
  #seen?: object;

  constructor(store: Store, timing: Timing, hooks: Hooks) {
    this.#store = store;
    this.#hooks = hooks;
    // Where nobody can acknowledge the first alert, it must not hide the others.
    this.#alerts = new Carousel(store, () => store.alerts.slice(0, this.#hasButtons ? 1 : undefined), timing);
    // A notice's screens share its time.
    const turnMs = (count: number) => 1000 * (store.notices.at(-1)?.page.seconds ?? Infinity) / count;
    this.#notices = new Carousel(store, () => store.notices.slice(-1), { readMs: timing.readMs, turnMs });
  }

  get rank(): number {
    return this.#store.alerts.length > 0 ? 2 : Number(this.#store.notices.length > 0);
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const { actions } = context;
    const isKnobAlone = actions.size === 2 && actions.has("previous");
    this.#hasButtons = actions.size > 0 && !isKnobAlone;
    this.#hooks.onDraw(context);

    const { notices, entries } = this.#store;
    if (notices.length > 0) context.redraw(this.#store.leftMs(notices.at(-1)!));
    if (entries.length > 1) context.redraw(HOUR_MS);

    const entry = await this.#front.draw(canvas, context);
    this.#drawn = entry?.alert ?? entry;
  }

  onSent(): void {
    this.#seen = this.#drawn;
  }

  press(press: Press, context: Context): boolean {
    const front = this.#front;
    const { entry } = front;
    if (!entry || (entry.alert ?? entry) !== this.#seen) return true;

    // A knob is too easily brushed to count as having read an alert.
    if (entry.alert && TURNS.includes(press.name)) front.turn(press.action === "next" ? 1 : -1, { isHeld: true });
    else if (!press.isRepeat) this.#store.dismiss(entry);
    this.#hooks.onPress(press, context, entry.page);
    return true;
  }

  readAgain(): void {
    this.#front.readAgain();
  }

  get #front(): Carousel {
    return this.#store.alerts.length > 0 ? this.#alerts : this.#notices;
  }
}
