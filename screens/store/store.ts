/** Pages by their source, with their ages and histories, and the notices. It draws nothing. */
import { checkPage, type Fields, MAX_ROWS, pageFrom } from "./check.ts";
import { addPoint, Histories } from "./histories.ts";
import type { Page } from "./page.ts";

/** One page through all of its updates. */
export interface Entry {
  page: Page;
  /** Grows with each update. */
  version: number;
  /** The same, less the updates that only passed it along. */
  newsCount: number;
  writtenAt: number;
  readonly histories: Histories;
  /** For an alert: what it said, and its place in the queue unless that was acknowledged. */
  alert?: { readonly content: string; rank?: number };
}

export interface Notice extends Entry {
  readonly source: string;
}

export interface WriteOptions {
  /** Pages stand in the order of their sources' names. */
  readonly source?: string;
  /** How old the page is already. */
  readonly ageMs?: number;
  /** False for an update that comes too soon for the histories. */
  readonly addsPoints?: boolean;
}

const MOST_NOTICES = 64;

const isNotice = ({ seconds, alert }: Page) => seconds !== undefined && !alert;
const newEntry = (page: Page): Entry => ({ page, version: 0, newsCount: 0, writtenAt: 0, histories: new Histories() });

/** `ofFunction` stands for what a function reads, which cannot be known here. */
function contentOf({ title, rows }: Page, ofFunction: (read: unknown) => string = String): string {
  return JSON.stringify([title, rows], (_key, value) => {
    if (typeof value === "function") return ofFunction(value);
    return typeof value === "bigint" ? String(value) : value;
  });
}

/** @internal The tool fills one, and gives it to `pages`. */
export class Store {
  static readonly isNotice: (page: Page) => boolean = isNotice;
  static readonly pageFrom = pageFrom;
  static readonly MAX_ROWS = MAX_ROWS;
  static readonly MACHINE = "machine";

  /** Called after each change. */
  onChange = (): void => {};
  readonly #sources = new Map<string, Entry[]>();
  /** The pages of all sources, in order. */
  #entries: readonly Entry[] = [];
  #notices: Notice[] = [];
  #alertCount = 0;
  #now: () => number;
  #isShown = false;

  /** Its time never follows the time of day, which jumps when a board without a clock finds the network. */
  constructor(now: () => number = () => 0) {
    this.#now = now;
  }

  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** Those that nobody has acknowledged, oldest first. */
  get alerts(): Entry[] {
    return this.#entries.filter(({ alert }) => alert?.rank).sort((a, b) => a.alert!.rank! - b.alert!.rank!);
  }

  /** Those whose time has not ended, oldest first. */
  get notices(): readonly Notice[] {
    if (this.#isShown) this.#notices = this.#notices.filter((each) => this.leftMs(each) > 0);
    return this.#notices;
  }

  entriesOf(source = ""): readonly Entry[] {
    return this.#sources.get(source) ?? [];
  }

  ageMs({ writtenAt }: Entry): number {
    return this.#now() - writtenAt;
  }

  leftMs(notice: Notice): number {
    return 1000 * notice.page.seconds! - this.ageMs(notice);
  }

  /** Goes by a loop's time from now on. Pages keep their ages, and the notices that have waited for it begin. */
  useClock(now: () => number): void {
    const shift = now() - this.#now();
    for (const entry of this.entries) entry.writtenAt += shift;
    for (const notice of this.#notices) notice.writtenAt = this.#isShown ? notice.writtenAt + shift : now();
    this.#now = now;
    this.#isShown = true;
  }

  /** Puts a page in place of the last with its id, or else at the end. With `appends`, one with no id replaces none. */
  put(page: Page, options: WriteOptions & { appends?: boolean } = {}): void {
    checkPage(page);
    const { source = "", appends } = options;
    const entries = this.entriesOf(source);
    const old = appends && page.id === undefined ? undefined : entries.findLast((each) => each.page.id === page.id);

    if (isNotice(page)) this.#addNotice(page, options);
    else if (old) this.#write(old, page, options);
    else this.#set(source, [...entries, this.#write(newEntry(page), page, options)]);
    this.onChange();
  }

  /** Puts these in place of all the pages of a source. One with no id updates the one in its place. */
  replace(list: readonly Page[], options: WriteOptions = {}): void {
    list.forEach(checkPage);
    const { source = "" } = options;
    const before = this.entriesOf(source);
    const free = new Set(before);

    const entries = list.filter((page) => !isNotice(page)).map((page, at) => {
      const old = page.id === undefined ? before[at] : before.find((each) => each.page.id === page.id);
      const entry = old && old.page.id === page.id && free.delete(old) ? old : newEntry(page);
      // A page that is only passed along again has no new points.
      const isSame = entry.version > 0 && entry.page === page;
      return this.#write(entry, page, isSame ? { ...options, addsPoints: false } : options);
    });

    this.#set(source, entries);
    for (const page of list.filter(isNotice)) this.#addNotice(page, options);
    this.onChange();
  }

  /** Removes the pages and notices of a source: those with an id, or else all. */
  remove(source: string, id?: string): void {
    const stays = ({ page }: Entry) => id !== undefined && page.id !== id;
    this.#set(source, this.entriesOf(source).filter(stays));
    this.#notices = this.#notices.filter((each) => each.source !== source || stays(each));
    this.onChange();
  }

  /** Ends a notice, or acknowledges an alert. */
  dismiss(entry: Entry): void {
    if (entry.alert) entry.alert.rank = undefined;
    this.#notices = this.#notices.filter((each) => each !== entry);
    this.onChange();
  }

  /** Every page of plain data as JSON would have it, with its histories as lists. */
  toJSON(): Page[] {
    return [...this.#notices, ...this.entries].map(({ page, histories }) => {
      const rows = page.rows as Fields[];
      const charts = histories.of(rows);
      const plain = rows.map((row, at) => charts[at] ? { ...row, chart: charts[at] } : row);
      return { ...page, lesserRows: undefined, rows: plain.map((row) => row?.image ? "(picture)" : row) };
    });
  }

  #set(source: string, entries: Entry[]): void {
    const before = this.entriesOf(source);
    if (entries.length === before.length && entries.every((entry, at) => entry === before[at])) return;

    if (entries.length === 0) this.#sources.delete(source);
    else this.#sources.set(source, entries);

    // A page of the first source, which has no name, stands in for the machine's with its id.
    const ids = new Set(this.entriesOf("").map(({ page }) => page.id));
    this.#entries = [...this.#sources.keys()].sort().flatMap((name) =>
      this.entriesOf(name).filter(({ page }) => name !== Store.MACHINE || !ids.has(page.id))
    );
  }

  #write<T extends Entry>(entry: T, page: Page, { ageMs = 0, addsPoints = true }: WriteOptions): T {
    entry.page = page;
    entry.version++;
    if (addsPoints) entry.newsCount++;
    entry.writtenAt = this.#now() - ageMs;

    const content = page.alert ? contentOf(page, () => String(entry.newsCount)) : undefined;
    if (content === undefined) entry.alert = undefined;
    else if (content !== entry.alert?.content) entry.alert = { content, rank: entry.alert?.rank ?? ++this.#alertCount };

    const rows: Fields[] = Array.isArray(page.rows) && addsPoints ? page.rows : [];
    for (const [at, points] of entry.histories.of(rows).entries()) {
      if (points && typeof rows[at].chart !== "function") addPoint(points, rows[at].chart);
    }
    return entry;
  }

  /** It takes the place of one with its id, or that says the same. */
  #addNotice(page: Page, options: WriteOptions): void {
    const { source = "" } = options;
    const content = contentOf(page);
    const isSame = (old: Notice) =>
      old.source === source && old.page.id === page.id && (page.id !== undefined || contentOf(old.page) === content);

    const others = this.#notices.filter((each) => !isSame(each));
    // In a flood, the one with the least time left gives way.
    const shortest = others.length < MOST_NOTICES
      ? undefined
      : others.reduce((a, b) => this.leftMs(b) < this.leftMs(a) ? b : a);
    this.#notices = [
      ...others.filter((each) => each !== shortest),
      this.#write({ ...newEntry(page), source }, page, options),
    ];
  }
}
