/** Turns a page as its author wrote it into checked content for the layout. */
import { type IconName, icons, qrCode } from "../../mod.ts";
import { nearest } from "../../support/nearest.ts";
import type { Figure } from "../layout/line.ts";
import type { Content } from "../layout/rows.ts";
import type { Page, RowFields } from "./page.ts";
import { FAILED, PENDING, type ReadingContext, Readings } from "./readings.ts";

export const ROW_KEYS = ["icon", "label", "value", "bar", "big", "chart", "qr"] as const;
/** Enough to hide the rounding error of 0.1 + 0.2. */
const DIGITS = 12;

export function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (value === PENDING) return "…";
  if (value === FAILED) return "?";

  const isFraction = typeof value === "number" && !Number.isInteger(value);
  return String(isFraction ? Number(value.toPrecision(DIGITS)) : value).normalize("NFC").replace(/[\t-\r]+/g, " ");
}

/** A text with the room that its figure is likely to need: two digits, or three for a percentage. */
function withRoom(text: string): string {
  return text.replace(/^\d+/, (digits) => digits.padStart(/^\d+ ?%$/.test(text) ? 3 : 2, "0"));
}

function unknown(what: string, name: string, known: readonly string[]): string {
  const meant = nearest(name, known);
  return `has no ${what} ${JSON.stringify(name)}${meant ? `: did you mean "${meant}"?` : ""}`;
}

/** Reads one page again and again. */
export class PageReader {
  page: Page;
  readonly readings = new Readings();
  /** The widest that each figure has been, for as long as only its digits change. */
  #widest = new Map<string, string>();
  #lastWidest = new Map<string, string>();

  constructor(page: Page) {
    this.page = page;
  }

  async read(isDue: boolean, context: ReadingContext): Promise<Content[]> {
    const page = this.page.title ? `page "${this.page.title}"` : "a page";
    this.readings.startPass(isDue);
    this.#lastWidest = this.#widest;
    this.#widest = new Map();

    const rows = this.readings.take(`The list of rows on ${page}`, this.page.rows, context);
    if (rows === PENDING || rows === FAILED) return [{ label: textOf(rows) }];
    if (!Array.isArray(rows)) {
      context.warn(`The rows of ${page} must be a list, such as ["Hello"]`);
      return [];
    }

    const contents: Content[] = [];
    for (const [index, row] of rows.entries()) {
      if (typeof row === "function") contents.push({ draw: row });
      else if (row && typeof row === "object") {
        contents.push(await this.#contentOf(row, `row ${index + 1} of ${page}`, context));
      } else if (row !== false && textOf(row) !== undefined) contents.push({ label: textOf(row) });
    }
    return contents;
  }

  #figure(name: string, text: string | undefined): Figure | undefined {
    if (text === undefined) return undefined;

    const key = `${name} ${text.replace(/[-−\d.,]/g, "")}`;
    const before = this.#lastWidest.get(key) ?? "";
    const widest = withRoom(text).length >= before.length ? withRoom(text) : before;
    this.#widest.set(key, widest);
    return { text, widest };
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
