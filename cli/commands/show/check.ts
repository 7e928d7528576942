/** Checks that a value is a page or a list of pages, and says what is wrong with one that is not. */
import { withoutEscapes } from "../../../support/escapes.ts";
import { icons } from "../../../mod.ts";
import type { Page } from "../../../screens/mod.ts";
import { listOf, messageOf } from "../../../support/errors.ts";
import { nearest } from "../../../support/nearest.ts";
import type { Value } from "./values.ts";

export const MAX_PAGES = 64;
const MAX_ROWS = 64;
/** Of a user's word that a message quotes. */
const MOST_QUOTED = 40;

/** Why a value is passed over, and where in its text the fault is. */
export class InvalidValueError extends Error {
  constructor(message: string, readonly offset = 0) {
    super(message);
  }
}

/** A fault in one key of a parsed object, whose place in the text is not known yet. */
class KeyError extends Error {
  constructor(message: string, readonly owner: unknown, readonly key: string) {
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
      throw new KeyError(
        `${what} has no key ${quoted(key)}; ${remedyFor(key, known, `it takes ${listOf(known)}`)}`,
        value,
        key,
      );
    }

    const [needed, holds] = rules[key];
    if (held !== null && !holds(held)) {
      throw new KeyError(`"${key}" is ${needed}, not ${quoted(held)}`, value, key);
    }
  }
  return Object.fromEntries(Object.entries(value).filter(([_key, held]) => held !== null));
}

function rowOf(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value;

  const row = checked("a row", value, ROW_RULES);
  const icon = String(row.icon);
  if (row.icon === undefined || Object.hasOwn(icons, icon)) return row;
  throw new KeyError(
    `there is no "icon" ${quoted(icon)}; ${remedyFor(icon, Object.keys(icons), '"oled help icons" lists them')}`,
    value,
    "icon",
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

/** V8 gives either a position, or an excerpt. One that starts with dots has the fault at its eleventh character. */
function offsetIn(message: string, text: string): number {
  const [, token, dots, excerpt] = /^Unexpected token '(.+?)', (\.\.\.)?"(.*)"/s.exec(message) ?? [];
  if (excerpt) return text.indexOf(excerpt) + (dots ? 10 : excerpt.indexOf(token));
  return Number(/ in JSON at position (\d+)/.exec(message)?.[1] ?? 0);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const problem = messageOf(error).replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
    throw new InvalidValueError(`it is not valid JSON (${problem})`, offsetIn(messageOf(error), text));
  }
}

/** Keys of one name stand in the text in the same order as in what was parsed from it. */
function offsetOf({ owner, key }: KeyError, parsed: unknown, text: string): number {
  const owners: unknown[] = [];
  JSON.stringify(parsed, function (name, held) {
    if (name === key && !Array.isArray(this)) owners.push(this);
    return held;
  });

  const strings = [...text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)];
  const keys = strings.filter(([, name, colon]) => colon && JSON.parse(name) === key);
  return keys[owners.indexOf(owner)].index;
}

function listOfPages(list: readonly unknown[]): Page[] {
  if (list.length <= MAX_PAGES) return list.map(pageOf);
  throw new InvalidValueError(`it has ${list.length} pages, and the limit is ${MAX_PAGES}`);
}

/** @throws {InvalidValueError} */
export function pagesIn(value: Value): Page | Page[] {
  if (value.kind === "bad") throw new InvalidValueError(value.problem);
  if (value.kind === "plain") return plainPage(value.text);

  const parsed = parse(value.text);
  try {
    return Array.isArray(parsed) ? listOfPages(parsed) : pageOf(parsed);
  } catch (error) {
    if (error instanceof KeyError) throw new InvalidValueError(error.message, offsetOf(error, parsed, value.text));
    throw error;
  }
}

/** The line on which the fault stands, or else the value's first. */
export function lineOf(value: Value, { offset }: InvalidValueError): number {
  return value.kind === "json" ? value.line + value.text.slice(0, offset).split("\n").length - 1 : value.line;
}
