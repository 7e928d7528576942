/** Turns a page as its author wrote it into checked content for the layout. */
import { type IconName, icons, qrCode } from "../../mod.ts";
import { nearest } from "../../support/nearest.ts";
import type { Figure } from "../layout/line.ts";
import type { Content } from "../layout/rows.ts";
import type { Page, RowFields } from "./page.ts";
import { FAILED, PENDING, type ReadingContext, Readings } from "./readings.ts";

const ROW_KEYS = ["icon", "label", "value", "bar", "big", "chart", "qr"] as const;
/** Enough to hide the rounding error of 0.1 + 0.2. */
const DIGITS = 12;
/** Room is kept for this many different words in one place, if they are no longer than this. */
const WORDS = { most: 4, longest: 20 };

export function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (value === PENDING) return "…";
  if (value === FAILED) return "?";

  const isFraction = typeof value === "number" && !Number.isInteger(value);
  try {
    const text = String(isFraction ? Number(value.toPrecision(DIGITS)) : value);
    return /^[ -~]*$/.test(text) ? text : text.normalize("NFC").replace(/[\t-\r]+/g, " ");
  } catch {
    return textOf(FAILED);
  }
}

/** A text with the room that its figure is likely to need: two digits, or three for a percentage. */
function withRoom(text: string): string {
  return text.replace(/^\d+/, (digits) => digits.padStart(/^\d+ ?%$/.test(text) ? 3 : 2, "0"));
}

/** There is none for rows that hold a function, or anything else that JSON would lose. */
function plainJson(rows: unknown[]): string | undefined {
  const isSimple = (value: unknown) =>
    typeof value === "string" || value === undefined || value === null || Number.isFinite(value);
  const isPlain = (value: unknown) => Array.isArray(value) ? value.every(isSimple) : isSimple(value);
  const arePlain = rows.every((row) =>
    row && typeof row === "object" ? Object.values(row).every(isPlain) : isSimple(row)
  );
  return arePlain ? JSON.stringify(rows) : undefined;
}

const wordsOf = (text: string) => text.replace(/[-−\d.,]/g, "");

function unknown(what: string, name: string, known: readonly string[]): string {
  const meant = nearest(name, known);
  return `has no ${what} ${JSON.stringify(name)}${meant ? `: did you mean "${meant}"?` : ""}`;
}

/** Reads one page again and again. */
export class PageReader {
  readonly page: Page;
  readonly readings = new Readings();
  /** The last rows, if they were plain data, and what came of them. */
  #last?: { json: string; contents: Content[] };
  /** For each figure, the texts that it needs room for. */
  #rooms = new Map<string, readonly string[]>();
  #lastRooms = new Map<string, readonly string[]>();
  /** A page that replaces another needs no room for that one's words. */
  #keepsWords = false;

  constructor(page: Page, replaced?: PageReader) {
    this.page = page;
    if (replaced) this.#rooms = replaced.#rooms;
  }

  /** It gives the same array for as long as rows of plain data stay the same. */
  async read(isDue: boolean, context: ReadingContext): Promise<Content[]> {
    const page = this.page.title ? `page "${this.page.title}"` : "a page";
    this.readings.startPass(isDue);

    const rows = this.readings.take(`The list of rows on ${page}`, this.page.rows, context);
    if (rows === PENDING || rows === FAILED) return [{ label: textOf(rows) }];
    if (!Array.isArray(rows)) {
      context.warn(`The rows of ${page} must be a list, such as ["Hello"]`);
      return [];
    }

    const json = plainJson(rows);
    if (json !== undefined && json === this.#last?.json) return this.#last.contents;

    this.#lastRooms = this.#rooms;
    this.#rooms = new Map();
    const contents: Content[] = [];
    for (const [index, row] of rows.entries()) {
      const content = await this.#rowOf(row, `row ${index + 1}`, page, context);
      if (content) contents.push(content);
    }
    this.#keepsWords = true;
    this.#last = json === undefined ? undefined : { json, contents };
    return contents;
  }

  #rowOf(row: unknown, place: string, page: string, context: ReadingContext): Content | Promise<Content> | undefined {
    if (row === false || row === null || row === undefined) return undefined;
    if (typeof row === "function") return { draw: row as Content["draw"] };
    if (typeof row !== "object") return { label: textOf(row) };

    // Its label tells it from a row that had its place before.
    const { label } = row as RowFields;
    return this.#contentOf(row, `${place}${typeof label === "string" ? ` ("${label}")` : ""} of ${page}`, context);
  }

  #figure(name: string, text: string | undefined): Figure | undefined {
    if (text === undefined) return undefined;

    const before = this.#lastRooms.get(name) ?? [];
    const alike = before.find((each) => wordsOf(each) === wordsOf(text)) ?? "";
    const others = before.filter((each) => this.#keepsWords && each !== alike && each.length <= WORDS.longest);
    const room = [withRoom(text).length >= alike.length ? withRoom(text) : alike, ...others].slice(0, WORDS.most);
    this.#rooms.set(name, room);
    return { text, room };
  }

  async #contentOf(row: RowFields, where: string, context: ReadingContext): Promise<Content> {
    const complain = (problem: string) => context.warn(`In ${where}, ${problem}`);
    for (const key of Object.keys(row)) {
      if (!(ROW_KEYS as readonly string[]).includes(key)) complain(`a row ${unknown("key", key, ROW_KEYS)}`);
    }

    const [icon, label, value, bar, big, chart, qr] = ROW_KEYS.map((key) =>
      this.readings.take(`The ${key} in ${where}`, row[key], context) ?? undefined
    );
    const isIcon = typeof icon === "string" && Object.hasOwn(icons, icon);
    const isShare = typeof bar === "number" && !Number.isNaN(bar);
    const isGiven = (field: unknown) => field !== undefined && typeof field !== "symbol";
    if (isGiven(icon) && !isIcon) complain(`the library ${unknown("icon", String(icon), Object.keys(icons))}`);
    if (isGiven(bar) && !isShare) complain(`the bar must be a number from 0 to 1, not ${bar}`);
    if (isGiven(chart) && !Array.isArray(chart)) complain("the chart must be a list of numbers");

    const share = isShare ? Math.min(1, Math.max(0, bar)) : 0;
    const percentage = isShare ? `${Math.round(100 * share)}%` : textOf(bar === PENDING ? PENDING : FAILED);
    const code = isGiven(qr) ? await qrCode(String(qr), context.box).catch(() => undefined) : undefined;
    const shown = textOf(value) ?? (bar === undefined ? undefined : percentage);

    return {
      icon: isIcon ? icon as IconName : undefined,
      label: textOf(label),
      value: this.#figure(`value ${where}`, shown ?? (code ? undefined : textOf(qr))),
      bar: bar === undefined ? undefined : share,
      big: this.#figure(`big ${where}`, textOf(big)),
      chart: chart === undefined
        ? undefined
        : [chart].flat().map((each) => Number.isFinite(each) ? each as number : null),
      qr: code,
    };
  }
}
