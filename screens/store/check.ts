/** The one set of rules for a page, wherever it came from. */
import { Bitmap, icons } from "../../mod.ts";
import { invalid, listOf } from "../../support/errors.ts";
import { nearest } from "../../support/nearest.ts";
import type { Page } from "./page.ts";

/** What stands for a reading that has not come yet, and for a value that has failed or makes no sense. */
export const PENDING = Symbol("pending");
export const FAILED = Symbol("failed");

export type Fields = Record<string, unknown>;

/** What is wrong, and in which key of which object. */
export interface Problem {
  readonly message: string;
  readonly owner?: unknown;
  readonly key?: string;
}

export type Complain = (problem: Problem) => void;

/** What a key must hold, and a test for it. */
type Rule = readonly [what: string, holds: (value: unknown) => boolean];

export const MAX_ROWS = 64;
/** Of a user's word that a message quotes. */
const MOST_QUOTED = 40;
/** It takes no key from the input, so it is safe to paste. */
const JQ_LINE = `jq -c --unbuffered '{rows: [tostream | select(has(1)) | {"label": .[0][-1], value: .[1]}]}'`;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isNumber = (value: unknown): value is number => typeof value === "number";
const isMissing = (value: unknown) => value === undefined || value === null;

/** A date has a text of its own, but a list or a plain object has none. */
const TEXT: Rule = ["a text or a number", (value) => !Array.isArray(value) && value?.constructor !== Object];
const POSITIVE: Rule = ["a number above 0", (value) => isNumber(value) && value > 0];

const ROW_RULES: Record<string, Rule> = {
  icon: TEXT,
  label: TEXT,
  value: TEXT,
  bar: ["a number from 0 to 1", isNumber],
  big: TEXT,
  chart: [
    "a number, or a list of numbers",
    (value) => [value].flat().every((each) => isMissing(each) || isNumber(each)),
  ],
  range: [
    "two numbers from low to high",
    (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1],
  ],
  qr: TEXT,
  image: ["a Bitmap, which only TypeScript can give", (value) => value instanceof Bitmap],
  draw: ["a function, which only TypeScript can give", (value) => typeof value === "function"],
  height: POSITIVE,
};

const PAGE_RULES: Record<string, Rule> = {
  id: TEXT,
  title: TEXT,
  rows: ['a list such as ["Hello"]', (value) => Array.isArray(value) || typeof value === "function"],
  seconds: POSITIVE,
  stale: POSITIVE,
  alert: ["true or false", (value) => typeof value === "boolean"],
};

function quoted(value: unknown): string {
  const text = isNumber(value) ? String(value) : JSON.stringify(value) ?? typeof value;
  return text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
}

function remedyFor(word: string, known: readonly string[], otherwise: string): string {
  const meant = word.length <= MOST_QUOTED && nearest(word, known);
  return meant ? `did you mean "${meant}"?` : otherwise;
}

function problemIn(what: string, owner: Fields, key: string, rules: Record<string, Rule>): Problem | undefined {
  const known = Object.keys(rules);
  if (!known.includes(key)) {
    const message = `${what} has no key ${quoted(key)}; ${remedyFor(key, known, `it takes ${listOf(known)}`)}`;
    return { message, owner, key };
  }

  const [needed, holds] = rules[key];
  const value = owner[key];
  if (isMissing(value) || typeof value === "symbol" || holds(value)) return undefined;
  return { message: `"${key}" is ${needed}, not ${quoted(value)}`, owner, key };
}

/** What is left of a row whose readings have been taken. A fault costs only its own key. */
export function checkRow(owner: Fields, complain: Complain): Fields {
  const row: Fields = {};
  for (const [key, given] of Object.entries(owner)) {
    const problem = problemIn("a row", owner, key, ROW_RULES);
    const isLost = isMissing(given) || (isNumber(given) && !Number.isFinite(given));
    if (problem) complain(problem);

    if (problem && ["value", "bar", "big"].includes(key)) row[key] = FAILED;
    else if (isLost && key === "chart") row.chart = null;
    else if (!problem && !isLost) row[key] = given;
  }

  const { icon } = row;
  if (icon !== undefined && !Object.hasOwn(icons, String(icon))) {
    delete row.icon;
    const remedy = remedyFor(String(icon), Object.keys(icons), '"oled help icons" lists them');
    if (typeof icon !== "symbol") {
      complain({ message: `there is no "icon" ${quoted(icon)}; ${remedy}`, owner, key: "icon" });
    }
  }
  return row;
}

/** A program's page. Its rows are checked as they are read, and it may carry keys of the program's own. */
export function checkPage(page: Page): void {
  if (page?.rows === undefined) throw invalid('A page needs rows, as in { title: "Shed", rows: ["Hello"] }');

  for (const key of ["seconds", "stale"]) {
    const problem = problemIn("a page", { ...page }, key, PAGE_RULES);
    if (problem) throw invalid(`In a page, ${problem.message}`);
  }
}

function refusalOf(value: unknown): Problem | undefined {
  if (!isFields(value)) return { message: `a page is an object with keys such as "rows", not ${quoted(value)}` };

  const keys = Object.keys(value);
  if (isMissing(value.rows) && !keys.some((key) => key !== "rows" && nearest(key, ["rows"]))) {
    const isForeign = keys.some((key) => !Object.hasOwn(PAGE_RULES, key));
    const remedy = isForeign ? `; to make a page of other JSON, pipe it through: ${JQ_LINE}` : "";
    return { message: `a page needs "rows", as in {"rows": ["Hello"]}${remedy}` };
  }

  if (Array.isArray(value.rows) && value.rows.length > MAX_ROWS) {
    return {
      message: `"rows" is a list of at most ${MAX_ROWS} rows, not ${value.rows.length}`,
      owner: value,
      key: "rows",
    };
  }
  return keys.map((key) => problemIn("a page", value, key, PAGE_RULES)).find(Boolean);
}

function rowOf(given: unknown, complain: Complain): unknown {
  if (Array.isArray(given)) complain({ message: `a row is a text or an object, not ${quoted(given)}` });
  if (!isFields(given)) return Array.isArray(given) ? null : given;

  const row = checkRow(given, complain);
  // A program's bar may overshoot, but a written one that does is most likely a percentage.
  if (isNumber(row.bar) && !row.range && (row.bar < 0 || row.bar > 1)) {
    const message = `"bar" is a number from 0 to 1, not ${row.bar}; for another scale, add "range": [0, 100]`;
    complain({ message, owner: given, key: "bar" });
    row.bar = FAILED;
  }

  // A row with only unknown keys would leave a blank line.
  const isUnknown = Object.keys(given).some((key) => key === "icon" || !Object.hasOwn(ROW_RULES, key));
  return isUnknown && Object.keys(row).length === 0 ? null : row;
}

const saysNothing = (row: unknown) =>
  row === null || (isFields(row) && Object.values(row).every((each) => each === FAILED));

/** An alert is worth showing without whatever is wrong in it, and a title says enough for one. */
function mendAlert(page: Fields, complain: Complain): void {
  if (page.title) page.rows ??= [];
  if (typeof page.rows === "string") page.rows = [page.rows];
  if (!Array.isArray(page.rows)) return;

  for (let problem = refusalOf(page); problem?.key !== undefined; problem = refusalOf(page)) {
    complain(problem);
    if (problem.key === "rows") page.rows = (page.rows as unknown[]).slice(0, MAX_ROWS);
    else delete page[problem.key];
  }
}

/** A page from parsed JSON, less whatever it complains of, or else why it is none. */
export function pageFrom(value: unknown, complain: Complain): { page: Page } | { refusal: Problem } {
  if (isFields(value) && value.alert === true) mendAlert(value, complain);
  const refusal = refusalOf(value);
  if (refusal) return { refusal };

  // jq leaves a null for what is missing.
  const { id, rows, ...rest } = Object.fromEntries(Object.entries(value as Fields).filter(([, held]) => held !== null));
  const problems: Problem[] = [];
  const checked = (rows as unknown[]).map((row) => rowOf(row, (problem) => problems.push(problem)));
  // An alert is worth showing even so.
  if (problems.length > 0 && checked.every(saysNothing) && !rest.alert) return { refusal: problems[0] };

  problems.forEach(complain);
  return { page: { id: id === undefined ? undefined : String(id), ...rest, rows: checked as Page["rows"] } };
}
