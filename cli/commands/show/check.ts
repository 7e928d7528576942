/** Checks that a value is a page or a list of pages, and says what is wrong with one that is not. */
import { withoutEscapes } from "../../../graphics/text/terminal/escapes.ts";
import { icons } from "../../../mod.ts";
import type { Page } from "../../../screens/mod.ts";
import { listOf, messageOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Value } from "./values.ts";

export const MAX_PAGES = 64;
const MAX_ROWS = 64;
/** Of a user's word that a message quotes. */
const MOST_QUOTED = 40;

/** Why a value is passed over. */
export class InvalidValueError extends Error {
  /** The key and what it holds help to find the line within the value. */
  constructor(message: string, readonly key?: string, readonly held?: unknown) {
    super(message);
  }
}

/** What a key must hold, and a test for it. */
type Rule = readonly [what: string, holds: (value: unknown) => boolean];

const TEXT: Rule = ["a text or a number", (value) => typeof value !== "object"];
const isNumber = (value: unknown): value is number => typeof value === "number" && Number.isFinite(value);

const ROW_RULES: Record<string, Rule> = {
  icon: TEXT,
  label: TEXT,
  value: TEXT,
  bar: ["a number from 0 to 1", (value) => isNumber(value) && value >= 0 && value <= 1],
  big: TEXT,
  chart: [
    "a list of numbers and nulls",
    (value) => Array.isArray(value) && value.every((each) => each === null || isNumber(each)),
  ],
  qr: TEXT,
};

const PAGE_RULES: Record<string, Rule> = {
  id: TEXT,
  title: TEXT,
  rows: [`a list of at most ${MAX_ROWS} rows`, (value) => Array.isArray(value) && value.length <= MAX_ROWS],
  seconds: ["a number above 0", (value) => isNumber(value) && value > 0],
};

function quoted(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
}

function remedyFor(word: string, known: readonly string[], otherwise: string): string {
  const meant = word.length <= MOST_QUOTED && nearest(word, known);
  return meant ? `did you mean "${meant}"?` : otherwise;
}

/** Its keys, less those that are null, as jq leaves a missing reading. */
function checked(what: string, value: unknown, rules: Record<string, Rule>): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InvalidValueError(
      `${what} is an object with keys such as "${Object.keys(rules)[2]}", not ${quoted(value)}`,
    );
  }

  const known = Object.keys(rules);
  for (const [key, held] of Object.entries(value)) {
    if (!known.includes(key)) {
      throw new InvalidValueError(
        `${what} has no key ${quoted(key)}; ${remedyFor(key, known, `it takes ${listOf(known)}`)}`,
        key,
      );
    }

    const [needed, holds] = rules[key];
    if (held !== null && !holds(held)) {
      throw new InvalidValueError(`"${key}" is ${needed}, not ${quoted(held)}`, key, held);
    }
  }
  return Object.fromEntries(Object.entries(value).filter(([_key, held]) => held !== null));
}

function rowOf(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value;

  const row = checked("a row", value, ROW_RULES);
  const icon = String(row.icon);
  if (row.icon === undefined || Object.hasOwn(icons, icon)) return row;
  throw new InvalidValueError(
    `there is no "icon" ${quoted(icon)}; ${remedyFor(icon, Object.keys(icons), '"oled help icons" lists them')}`,
    icon,
  );
}

function pageOf(value: unknown): Page {
  const { id, rows, ...rest } = checked("a page", value, PAGE_RULES);
  if (rows === undefined) throw new InvalidValueError('a page needs "rows", as in {"rows": ["Hello"]}');
  return {
    ...rest,
    id: id === undefined ? undefined : String(id),
    rows: (rows as unknown[]).map(rowOf) as Page["rows"],
  };
}

/** A line that is no object or list is shown large, and a JSON string without its quotes. */
function plainPage(text: string): Page {
  let big = withoutEscapes(text).trim();
  try {
    if (big.startsWith('"')) big = JSON.parse(big);
  } catch {
    // Then the quote is part of the text.
  }
  return { rows: [{ big }] };
}

/** A line that holds only a terminal's escape codes counts as empty. */
export function isBlank(value: Value): boolean {
  return value.kind === "plain" && withoutEscapes(value.text).trim() === "";
}

/** @throws {InvalidValueError} */
export function pagesIn(value: Value): Page | Page[] {
  if (value.kind === "bad") throw new InvalidValueError(value.problem);
  if (value.kind === "plain") return plainPage(value.text);

  let parsed: unknown;
  try {
    parsed = JSON.parse(value.text);
  } catch (error) {
    throw new InvalidValueError(
      `it is not valid JSON (${messageOf(error).replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "")})`,
    );
  }

  if (!Array.isArray(parsed)) return pageOf(parsed);
  if (parsed.length > MAX_PAGES) {
    throw new InvalidValueError(`it has ${parsed.length} pages, and the limit is ${MAX_PAGES}`);
  }
  return parsed.map(pageOf);
}

/** The line on which a refused key stands, or else the value's first. */
export function lineOf(value: Value, { key, held }: InvalidValueError): number {
  if (value.kind !== "json" || key === undefined) return value.line;

  const lines = value.text.split("\n").map((line) => line.replace(/\s/g, ""));
  const name = JSON.stringify(key).replace(/\s/g, "");
  const pair = `${name}:${JSON.stringify(held)?.replace(/\s/g, "")}`;
  const exact = lines.findIndex((line) => [",", "}"].some((end) => `${line},`.includes(pair + end)));
  return value.line + Math.max(0, exact >= 0 ? exact : lines.findIndex((line) => line.includes(name)));
}
