/** The screens that are open, and the overlays that lie over them. */
import { isMenu, leadsToMenus, leave, type Overlay, type Screen } from "../screen.ts";

export class Stack {
  readonly #screens: Screen[];
  readonly #overlays = new Set<Overlay>();
  /** Those that a person opened, and not the program. */
  readonly #chosen = new WeakSet<Screen>();

  constructor(root: Screen) {
    this.#screens = [root];
  }

  get isNested(): boolean {
    return this.#screens.length > 1;
  }

  get hasMenus(): boolean {
    return this.#screens.some(leadsToMenus);
  }

  /** The screen that was opened last. */
  get top(): Screen {
    return this.#screens.at(-1)!;
  }

  /** The one that shows, if any has something to show. */
  get overlay(): Overlay | undefined {
    let top: Overlay | undefined;
    for (const overlay of this.#overlays) {
      if (overlay.rank === 0) this.#overlays.delete(overlay);
      else if (overlay.rank > (top?.rank ?? 0)) top = overlay;
    }
    return top;
  }

  get showing(): Screen {
    return this.overlay ?? this.top;
  }

  cover(overlay: Overlay): void {
    this.#overlays.add(overlay);
  }

  open(screen: Screen, { isChosen = false } = {}): void {
    if (isChosen) this.#chosen.add(screen);
    else this.#chosen.delete(screen);
    this.#screens.push(screen);
  }

  /** Whatever has been opened since stays. The first screen never closes. */
  close(screen: Screen): void {
    const at = this.#screens.lastIndexOf(screen);
    if (at <= 0) return;

    this.#screens.splice(at, 1);
    leave(screen);
  }

  /** What the program opened stays, unless it is a menu. A first screen that is one goes back to its first line. */
  goHome(): void {
    const closing = this.#screens.filter((screen) => isMenu(screen) || this.#chosen.has(screen));
    for (const screen of closing.reverse()) this.close(screen);
    leave(this.#screens[0]);
  }
}
