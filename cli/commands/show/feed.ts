/** Puts the values of a stream into the store, as they come. */
import type { Page, Store } from "../../../screens/mod.ts";
import { StreamDecoder } from "../../../support/encoding.ts";
import { warnOfGuess } from "../../input.ts";
import { report } from "../../printing/output.ts";
import { InvalidValueError, isBlank, MAX_PAGES, pagesIn } from "./parse.ts";
import { type Value, ValueSplitter } from "./values.ts";

export interface FeedOptions {
  /** For pages that have none of their own. */
  readonly stale?: number;
  tell?(message: string): void;
}

const MOST_COMPLAINTS = 100;

export class Feed {
  /** How many values were taken, and how many passed over. */
  readonly counts = { good: 0, bad: 0 };
  /** Called after each read that brought a good value. */
  onNews = (): void => {};
  readonly name: string;
  readonly #store: Store;
  readonly #stale?: number;
  readonly #tell: (message: string) => void;
  /** A page with a bad row comes again with every update, but is told of once. */
  readonly #complaints = new Set<string>();

  constructor(name: string, store: Store, { stale, tell = report }: FeedOptions = {}) {
    this.name = name;
    this.#store = store;
    this.#stale = stale;
    this.#tell = tell;
  }

  /** Resolves at the end of the input. */
  async follow(input: AsyncIterable<Uint8Array>): Promise<void> {
    let hasGuessed = false;
    const decoder = new StreamDecoder(() => {
      if (!hasGuessed) warnOfGuess(this.name);
      hasGuessed = true;
    });

    const splitter = new ValueSplitter();
    for await (const bytes of input) this.takeAll(splitter.take(decoder.decode(bytes)));
    this.takeAll([...splitter.take(decoder.decode()), ...splitter.end()]);
  }

  takeAll(values: Iterable<Value>): void {
    const before = this.counts.good;
    for (const value of values) {
      if (isBlank(value)) continue;

      try {
        this.#take(value);
        this.counts.good++;
      } catch (error) {
        if (!(error instanceof InvalidValueError)) throw error;

        this.counts.bad++;
        this.#tell(`${this.name}, line ${error.line}, is passed over: ${error.message}`);
      }
    }
    if (this.counts.good > before) this.onNews();
  }

  #take(value: Value): void {
    const given = pagesIn(value, (message, lineOf) => this.#complain(message, lineOf));
    const withStale = (page: Page) => ({ stale: this.#stale, ...page });
    if (Array.isArray(given)) return this.#store.replace(given.map(withStale));

    const { id, rows, seconds, alert } = given;
    if (id !== undefined && rows.length === 0 && !alert) return this.#store.remove("", id);

    const entries = this.#store.entriesOf("");
    // Ordinary pages must not crowd an alert out.
    const most = alert ? 2 * MAX_PAGES : MAX_PAGES;
    if (seconds === undefined && entries.length >= most && !entries.some(({ page }) => page.id === id)) {
      const message = `its "id" is new, and there are ${most} pages already; remove one with "rows": []`;
      throw new InvalidValueError(message, value.line);
    }
    this.#store.put(withStale(given));
  }

  #complain(message: string, lineOf: () => number): void {
    // A figure that is wrong is seldom the same twice.
    const topic = message.replace(/-?\d[\d.]*/g, "");
    if (this.#complaints.has(topic)) return;

    if (this.#complaints.size === MOST_COMPLAINTS) this.#complaints.clear();
    this.#complaints.add(topic);
    this.#tell(`${this.name}, line ${lineOf()}, is passed over in part: ${message}`);
  }
}
