/** Follows a stream of pages, and keeps the newest of each. */
import type { Page } from "../../../screens/mod.ts";
import { StreamDecoder } from "../../../support/encoding.ts";
import { warnOfGuess } from "../../input.ts";
import { report } from "../../printing/output.ts";
import { InvalidValueError, isBlank, lineOf, MAX_PAGES, pagesIn } from "./check.ts";
import { type Value, ValueSplitter } from "./values.ts";

export class Feed {
  pages: Page[] = [];
  /** The newest notice, until somebody takes it. */
  notice?: Page;
  /** How many values were taken, and how many passed over. */
  readonly counts = { good: 0, bad: 0 };
  /** Called after each read that brought a good value. */
  onNews = (): void => {};
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  /** Resolves at the end of the input. */
  async follow(input: AsyncIterable<Uint8Array>): Promise<void> {
    let hasGuessed = false;
    const decoder = new StreamDecoder(() => {
      if (!hasGuessed) warnOfGuess(this.name);
      hasGuessed = true;
    });

    const splitter = new ValueSplitter();
    for await (const bytes of input) this.#takeAll(splitter.take(decoder.decode(bytes)));
    this.#takeAll([...splitter.take(decoder.decode()), ...splitter.end()]);
  }

  #takeAll(values: Iterable<Value>): void {
    const before = this.counts.good;
    for (const value of values) {
      if (isBlank(value)) continue;

      try {
        this.#take(pagesIn(value));
        this.counts.good++;
      } catch (error) {
        if (!(error instanceof InvalidValueError)) throw error;

        this.counts.bad++;
        report(`${this.name}, line ${lineOf(value, error)}, is passed over: ${error.message}`);
      }
    }
    if (this.counts.good > before) this.onNews();
  }

  #take(given: Page | Page[]): void {
    if (Array.isArray(given)) {
      this.pages = given.filter(({ seconds }) => seconds === undefined);
      this.notice = given.findLast(({ seconds }) => seconds !== undefined) ?? this.notice;
    } else if (given.seconds !== undefined) {
      this.notice = given;
    } else {
      this.#put(given);
    }
  }

  /** A page with no id replaces the last that had none. */
  #put(page: Page): void {
    const at = this.pages.findLastIndex(({ id }) => id === page.id);
    if (at < 0 && this.pages.length === MAX_PAGES) {
      throw new InvalidValueError(
        `its "id" is new, and there are ${MAX_PAGES} pages already; send a list to start again`,
      );
    }
    this.pages[at < 0 ? this.pages.length : at] = page;
  }
}
