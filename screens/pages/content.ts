/** Turns a page as its author wrote it into checked content for the layout. */
import { Bitmap, type IconName, qrCode } from "../../mod.ts";
import { roomForCode } from "../layout/code.ts";
import type { Content } from "../layout/rows/blocks.ts";
import { checkRow, FAILED, type Fields, isFields, PENDING } from "../store/check.ts";
import { addPoint } from "../store/histories.ts";
import type { Entry } from "../store/store.ts";
import { type ReadingContext, Readings } from "./readings.ts";
import { Rooms } from "./rooms.ts";
import { textOf } from "./values.ts";

const isGiven = (field: unknown) => field !== undefined && typeof field !== "symbol";

/** Reads one page again and again. */
export class PageReader {
  readonly readings = new Readings();
  readonly #entry: Entry;
  readonly rooms = new Rooms();
  /** The version of the page that was read last. */
  #version?: number;
  /** The last rows as JSON, and what came of them. */
  #last?: { json: string; contents: Content[] };

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  /** Whether the page has been updated, a reading has come in or some room is free, since it was read. */
  hasNewsAt(now: number): boolean {
    return this.readings.hasNews || this.#version !== this.#entry.version || now >= this.rooms.freedAt;
  }

  /** It gives the same array for as long as the rows read the same. Unless `isDue`, it calls no function again. */
  async read(isDue: boolean, context: ReadingContext): Promise<Content[]> {
    const { page, version } = this.#entry;
    const keepsWords = version === this.#version;
    this.#version = version;
    this.readings.startPass(isDue || !keepsWords);

    const name = page.title ? `page "${page.title}"` : "a page";
    const rows = this.#rowsOf(name, isDue, context);
    const json = JSON.stringify(
      rows,
      (_key, value) => ["symbol", "bigint"].includes(typeof value) ? String(value) : value,
    );
    const mayDiffer = rows.some((row) => row?.draw) || context.now() >= this.rooms.freedAt;
    if (json === this.#last?.json && !mayDiffer) return this.#last.contents;

    this.rooms.startPass(context.now(), { keepsWords });
    const contents: Content[] = [];
    for (const [index, row] of rows.entries()) {
      if (row) contents.push(await this.#contentOf(row, `${index} ${textOf(row.label)}`, context));
    }
    this.#last = { json, contents };
    return contents;
  }

  #rowsOf(page: string, isDue: boolean, context: ReadingContext): (Fields | undefined)[] {
    const { page: { rows: given, id }, histories } = this.#entry;
    const name = `The list of rows on ${page}`;
    const rows = this.readings.take({ name, topic: `${id} ${name}` }, given, context);
    if (rows === PENDING || rows === FAILED) return [{ label: rows }];
    if (!Array.isArray(rows)) {
      context.warn(`The rows of ${page} must be a list, such as ["Hello"]`);
      return [];
    }

    const charts = histories.of(rows);
    return rows.map((each, index) => {
      const row = this.#rowOf(each, `row ${index + 1}`, page, context);
      const points = charts[index];
      if (!row || !points || Array.isArray(row.chart)) return row;

      // The store has added the points that were given as plain data.
      const wasRead = typeof given === "function" || typeof each.chart === "function";
      if (wasRead && isDue && row.chart !== PENDING) addPoint(points, row.chart);
      return { ...row, chart: points.length > 0 || typeof row.chart === "symbol" ? points : undefined };
    });
  }

  #rowOf(row: unknown, place: string, page: string, context: ReadingContext): Fields | undefined {
    if (row === false || row === null || row === undefined) return undefined;
    if (typeof row === "function") return { draw: row };
    if (!isFields(row)) return { label: row };

    const where = `${place}${typeof row.label === "string" ? ` ("${row.label}")` : ""} of ${page}`;
    const topicOf = (key?: string) => `${this.#entry.page.id} ${page} ${place} ${key}`;
    const taken = Object.entries(row).map(([key, source]) => {
      if (key === "draw") return [key, source];
      return [key, this.readings.take({ name: `The ${key} in ${where}`, topic: topicOf(key) }, source, context)];
    });
    return checkRow(
      Object.fromEntries(taken),
      ({ message, key }) => context.warn(`In ${where}, ${message}`, topicOf(key)),
    );
  }

  async #contentOf(row: Fields, place: string, context: ReadingContext): Promise<Content> {
    const { icon, label, value, bar, big, chart, qr, image, draw, height } = row;
    const range = isGiven(row.range) ? row.range as [number, number] : undefined;
    const [low, high] = range ?? [0, 1];
    const share = typeof bar === "number" ? Math.min(1, Math.max(0, (bar - low) / (high - low))) : 0;
    const percentage = typeof bar === "number" ? `${Math.round(100 * share)}%` : textOf(bar);
    const codeRoom = roomForCode(context.box, { hasTitle: Boolean(this.#entry.page.title) });
    const code = isGiven(qr) ? await qrCode(String(qr), codeRoom).catch(() => undefined) : undefined;

    return {
      icon: icon as IconName | undefined,
      label: textOf(label),
      value: this.rooms.figure(`value ${place}`, textOf(value) ?? percentage ?? (code ? undefined : textOf(qr))),
      bar: bar === undefined ? undefined : share,
      big: this.rooms.figure(`big ${place}`, textOf(big)),
      chart: Array.isArray(chart) ? chart.map((each) => Number.isFinite(each) ? each : null) : undefined,
      range,
      qr: code,
      image: image instanceof Bitmap ? image : undefined,
      draw: draw as Content["draw"],
      height: typeof height === "number" ? Math.ceil(height) : undefined,
    };
  }
}

const readers = new WeakMap<Entry, PageReader>();

/** An alert shows in two carousels, which must not both call its functions. */
export function readerOf(entry: Entry): PageReader {
  if (!readers.has(entry)) readers.set(entry, new PageReader(entry));
  return readers.get(entry)!;
}
