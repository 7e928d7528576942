/** From a value of the input to pages, with the line of whatever is wrong. */
import { type Page, Store } from "../../../screens/mod.ts";
import { messageOf } from "../../../support/errors.ts";
import { withoutEscapes } from "../../../support/escapes.ts";
import { type Value, withStandardNumbers } from "./values.ts";

export const MAX_PAGES = 64;

/** Why a value, or a part of it, is passed over. */
export class InvalidValueError extends Error {
  constructor(message: string, readonly line: number) {
    super(message);
  }
}

/** A long fraction is taken for a number, so that it is rounded as one. Any other text stays as it was written. */
export function figureOf(text: string): string | number {
  return /^-?\d{1,9}\.\d{10,}$/.test(text) ? Number(text) : text;
}

/** A line that is no object or list is shown large, and a JSON string without its quotes. */
function plainPage(text: string): Page {
  let big = withoutEscapes(text).trim();
  try {
    if (big.startsWith('"')) big = JSON.parse(big);
  } catch {
    // Then the quote is part of the text.
  }
  return { rows: [{ big: figureOf(big) }] };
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

/** Keys of one name stand in the text in the same order as in what was parsed from it. */
function offsetOf({ owner, key }: { owner?: unknown; key?: string }, parsed: unknown, text: string): number {
  if (key === undefined) return 0;

  const owners: unknown[] = [];
  // The root has the empty key.
  JSON.stringify(parsed, function (name, held) {
    if (name === key && held !== parsed && !Array.isArray(this)) owners.push(this);
    return held;
  });

  const strings = [...text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)];
  const keys = strings.filter(([, name, colon]) => colon && JSON.parse(name) === key);
  return keys[owners.indexOf(owner)]?.index ?? 0;
}

/**
 * `complain` is told of each row that is wrong, with a way to find its line, which takes time.
 *
 * @throws {InvalidValueError}
 */
export function pagesIn(value: Value, complain: (message: string, lineOf: () => number) => void): Page | Page[] {
  if (value.kind === "bad") throw new InvalidValueError(value.problem, value.line);
  if (value.kind === "plain") return plainPage(value.text);

  const text = withStandardNumbers(value.text);
  const lineAt = (offset: number) => value.line + text.slice(0, offset).split("\n").length - 1;
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const problem = messageOf(error).replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
    throw new InvalidValueError(`it is not valid JSON (${problem})`, lineAt(offsetIn(messageOf(error), text)));
  }

  function pageOf(given: unknown): Page {
    const lineOf = (problem: object) => lineAt(offsetOf(problem, parsed, text));
    const result = Store.pageFrom(given, (problem) => complain(problem.message, () => lineOf(problem)));
    if ("page" in result) return result.page;
    throw new InvalidValueError(result.refusal.message, lineOf(result.refusal));
  }

  if (!Array.isArray(parsed)) return pageOf(parsed);
  if (parsed.length <= MAX_PAGES) return parsed.map(pageOf);
  throw new InvalidValueError(`it has ${parsed.length} pages, and the limit is ${MAX_PAGES}`, value.line);
}
