/** The pages that one file of a folder holds. */
import { type Page, type Row, Store } from "../../../../screens/mod.ts";
import { withoutEscapes } from "../../../../support/escapes.ts";
import { Feed } from "../feed.ts";
import { figureOf } from "../parse.ts";
import { CUT_SHORT, type Value, ValueSplitter } from "../values.ts";

export interface Contents {
  /** Missing where the last good pages are to stay. */
  readonly pages?: readonly Page[];
  readonly problem?: string;
  /** Whether its writer may only be slow. */
  readonly isUnfinished?: boolean;
  readonly isPlain?: boolean;
}

/** The longest line that is shown large, and the longest of all, which takes a minute and a half to scroll by. */
const LINE = { big: 12, most: 500 };

const MOST_PROBLEMS = 3;

export function isPicture(name: string): boolean {
  return /\.(png|jpe?g|gif|webp|bmp|ico|svg|p[bgp]m|xbm)$/i.test(name);
}

export function isPageFile(name: string): boolean {
  return !/^[.#]|~$/.test(name) && (/^[^.]+$|\.(json|txt)$/i.test(name) || isPicture(name));
}

function rowOf(line: string, isAlone: boolean): Row {
  const [, label, value] = /^(.+?):\s+(.+)$/.exec(line) ?? [];
  if (label !== undefined) return { label, value: figureOf(value) };

  const isShort = typeof figureOf(line) === "number" || [...line].length <= LINE.big;
  return isAlone && isShort ? { big: figureOf(line) } : figureOf(line);
}

function plainContents(text: string, path: string): Contents {
  if (text.includes("\0")) return { problem: `${path} is passed over: it is not text; write lines of text, or JSON` };

  const lines = text.split("\n").map((line) => line.trim()).filter(Boolean);
  if (lines.length > Store.MAX_ROWS || lines.some((line) => line.length > LINE.most)) {
    const limit = `${Store.MAX_ROWS} lines of ${LINE.most} characters`;
    return { problem: `${path} is passed over: a page takes ${limit} at most; shorten it, as with head or cut` };
  }
  return lines.length > 0 ? { pages: [{ rows: lines.map((line) => rowOf(line, lines.length === 1)) }] } : {};
}

/** What a stream of these values would leave. */
function jsonContents(values: readonly Value[], path: string): Contents {
  // A stream's line may be any text, but here that is more likely a web server's error page.
  const stray = values.find((value) => value.kind === "plain" && (values.length > 1 || value.text.startsWith("<")));
  if (stray) return { problem: `${path}, line ${stray.line}, is not JSON; for plain text, name the file .txt` };

  const store = new Store();
  const problems: string[] = [];
  const feed = new Feed(path, store, { tell: (message) => problems.push(message) });
  feed.takeAll(values);

  const last = values.at(-1);
  const isUnfinished = last?.kind === "bad" && last.problem === CUT_SHORT;
  const pages = [...store.entries, ...store.notices].map(({ page }) => page);
  return {
    pages: feed.counts.good > 0 && !isUnfinished ? pages : undefined,
    problem: problems.slice(0, MOST_PROBLEMS).join(". ") || undefined,
    isUnfinished,
  };
}

export function contentsOf(coloured: string, path: string): Contents {
  const text = withoutEscapes(coloured);
  const splitter = new ValueSplitter();
  const isNamedJson = /\.json$/i.test(path);
  const values = isNamedJson || /^\s*[[{]/.test(text) ? [...splitter.take(text), ...splitter.end()] : [];

  // "[OK] Done", "[1]" and "[ ] Buy milk" are lines of text.
  const isPlain = !isNamedJson && (values[0]?.kind === "plain" || !/^\s*(\{|\[\s*(\{|\]?\s*$))/.test(text));
  return { ...isPlain ? plainContents(text, path) : jsonContents(values, path), isPlain };
}
