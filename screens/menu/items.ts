/** Reads a menu's items, which a function may give, and tells them apart from one reading to the next. */
import { messageOf } from "../../support/errors.ts";
import type { Context } from "../screen.ts";
import { isItem, type LiveMenuItem, type MenuItems, problemOf } from "./item.ts";

export interface Entry<Settings> {
  /** The same for an item that its function has made again. */
  readonly id: string;
  readonly item: LiveMenuItem<Settings>;
}

/** These stand for a list that has no items to show. */
const LOADING = [{ label: "Loading", icon: "ellipses", value: "" }] as const;
const FAILED = [{ label: "Failed", icon: "x", value: "" }] as const;
const EMPTY = [{ label: "None", value: "" }] as const;

/** An item is known by its setting, by its action's code if no other has the same, or else by its label. */
function entriesOf<Settings>(items: readonly LiveMenuItem<Settings>[]): Entry<Settings>[] {
  const byCode = Map.groupBy(items, ({ action }) => String(action));
  const counts = new Map<string, number>();
  return items.map((item) => {
    const hasOwnCode = item.action && byCode.get(String(item.action))!.length === 1;
    const name = item.key ?? String(hasOwnCode ? item.action : item.label);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { id: `${name} ${counts.get(name)}`, item };
  });
}

export class Items<Settings> {
  /** Counts the lists that its function has given. */
  version = 0;
  readonly #title: string;
  readonly #source: MenuItems<Settings>;
  readonly #settings: Settings;
  #entries: readonly Entry<Settings>[] = entriesOf(LOADING);
  /** An async function may be slow, as a scan is, so it is not called each second. */
  #isAsync = false;
  #isStale = true;
  #loading?: Promise<unknown>;

  constructor(title: string, source: MenuItems<Settings>, settings: Settings) {
    this.#title = title;
    this.#source = source;
    this.#settings = settings;
  }

  get isLive(): boolean {
    return typeof this.#source === "function" && !this.#isAsync;
  }

  /** The list stays until the new one has come. */
  readAgain(): void {
    this.#isStale = true;
  }

  forget(): void {
    this.#entries = entriesOf(LOADING);
    this.#loading = undefined;
    this.readAgain();
  }

  read(isDue: boolean, context: Context): readonly Entry<Settings>[] {
    const source = this.#source;
    if (typeof source !== "function") this.#entries = entriesOf(source.filter(isItem));
    else if (!this.#loading && (this.#isStale || (isDue && this.isLive))) this.#ask(source, context);
    return this.#entries;
  }

  async #ask(read: () => unknown, context: Context): Promise<void> {
    this.#isStale = false;
    let loading: Promise<unknown> | undefined;
    let items: readonly LiveMenuItem<Settings>[];
    try {
      const result = read();
      loading = result instanceof Promise ? result : undefined;
      this.#loading = loading;
      this.#isAsync = loading !== undefined;
      items = this.#checked(loading ? await loading : result, context);
    } catch (error) {
      context.warn(`The items of "${this.#title}" could not be read: ${messageOf(error)}`);
      items = FAILED;
    }
    if (this.#loading !== loading) return;

    this.#entries = entriesOf(items);
    this.#loading = undefined;
    this.version++;
    if (loading) context.redraw();
  }

  /** A bad item costs only itself. */
  #checked(list: unknown, context: Context): readonly LiveMenuItem<Settings>[] {
    if (!Array.isArray(list)) throw new Error("their function must return a list");

    const items = list.filter(isItem<Settings>).filter((item) => {
      const problem = problemOf(item, this.#settings);
      if (problem) context.warn(problem);
      return !problem;
    });
    return items.length > 0 ? items : EMPTY;
  }
}
