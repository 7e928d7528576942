/** Splits a stream of text into JSON values and plain lines, in memory that does not grow with it. */

/** What stood in the input from some line on. */
export type Value =
  & { readonly line: number }
  & ({ readonly kind: "json" | "plain"; readonly text: string } | { readonly kind: "bad"; readonly problem: string });

const MAX_VALUE_LENGTH = 65_536;
export const MAX_DEPTH = 8;

/** A value that has begun. */
interface Open {
  kind: "json" | "plain";
  readonly line: number;
  text: string;
  problem?: string;
  depth: number;
  isInString: boolean;
  isEscaped: boolean;
  /** Whether it has its first bracket on a line of its own, and no line that is indented. */
  isFlat: boolean;
  /** Its last character that is no space. */
  last: string;
}

export const CUT_SHORT = "it is cut short; close its quotes and brackets";

const CLOSERS = "}],";
/** After one of these, a value cannot be complete. */
const OPENERS = "[{,:";

const lastOf = (text: string) => text.trimEnd().at(-1)!;

/** Python and C write NaN and Infinity, which JSON lacks. */
export function withStandardNumbers(text: string): string {
  if (!/nan|inf/i.test(text)) return text;
  return text.replace(/"(?:[^"\\]|\\.)*"|(-?\bnan\b)|(\binf(?:inity)?\b)/gi, (found, nan, infinity) => {
    if (nan) return "null";
    return infinity ? "1e999" : found;
  });
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export class ValueSplitter {
  #open?: Open;
  #line = 1;
  /** Whether the last value was bad, and ended where more had to follow. */
  #wasUnfinished = false;
  #previous = "\n";
  /** What the present line holds so far. */
  #seen: "nothing" | "spaces" | "text" = "nothing";

  /** The values that this text completes. */
  *take(text: string): Generator<Value> {
    for (const given of text) {
      const isSameBreak = this.#previous === "\r" && given === "\n";
      this.#previous = given;
      if (isSameBreak) continue;

      const letter = given === "\r" ? "\n" : given;
      const isSpace = /\s/.test(letter);
      if (this.#open && !isSpace && this.#seen !== "text" && this.#startsAnew(letter)) yield this.#close();
      if (this.#open || !isSpace) yield* this.#step(letter);

      if (letter === "\n") this.#line++;
      if (letter === "\n") this.#seen = "nothing";
      else this.#seen = isSpace && this.#seen !== "text" ? "spaces" : "text";
    }
  }

  /** The value that the input ends in, if any. */
  *end(): Generator<Value> {
    if (this.#open) yield this.#close();
  }

  /**
   * A value goes on in lines that are indented, that close it, or that start with a quote. Any other line begins the
   * next, and so a value that was cut does not swallow it. JSON with no indentation is told by what may follow what.
   */
  #startsAnew(letter: string): boolean {
    const open = this.#open!;
    if (CLOSERS.includes(letter)) return false;
    if (this.#seen === "nothing") {
      const mayFollow = letter === '"' || (open.isFlat && open.last !== "{");
      return !(mayFollow && OPENERS.includes(open.last));
    }

    open.isFlat = false;
    return this.#line === open.line + 1 && !OPENERS.includes(open.last);
  }

  #begin(letter: string): Open {
    const kind = letter === "{" || letter === "[" ? "json" : "plain";
    const isLeftOver = kind === "plain" && (this.#seen === "text" || CLOSERS.includes(letter));
    const problem = isLeftOver ? `"${letter}" belongs to no value; check the brackets and commas before it` : undefined;
    return {
      kind,
      problem,
      line: this.#line,
      text: "",
      depth: 0,
      isInString: false,
      isEscaped: false,
      isFlat: false,
      last: "",
    };
  }

  /** The value that this character completes, if any. */
  #step(letter: string): Value[] {
    this.#open ??= this.#begin(letter);
    const open = this.#open;
    const isFirstLine = open.line === this.#line;
    if (letter === "\n" && (open.kind === "plain" || (open.isInString && isFirstLine))) return [this.#close()];
    if (letter === "\n" && isFirstLine) open.isFlat = /^[[{]\s*$/.test(open.text);
    if (letter === "\n" && open.isInString) {
      open.problem ??= `a text on line ${this.#line} is cut short; close its quotes`;
      open.isInString = false;
    }

    if (open.text.length < MAX_VALUE_LENGTH) open.text += letter;
    else open.problem ??= `it is longer than ${MAX_VALUE_LENGTH} characters; shorten it`;
    if (open.kind === "plain") return [];

    this.#follow(open, letter);
    // The brackets of a value that is already bad cannot be trusted, so it lasts for as long as its lines are indented.
    const isTrusted = !open.problem || isFirstLine || this.#seen === "nothing";
    if (open.depth > 0 || !isTrusted) return [];

    // "[404] Not found" is a plain line, and only its end can tell it from a list.
    if (!isFirstLine || open.problem || !/^\[\s*[^\s{"\]]/.test(open.text)) return [this.#close()];
    open.kind = "plain";
    return [];
  }

  #follow(open: Open, letter: string): void {
    if (letter > " ") open.last = letter;
    if (open.isInString) {
      open.isInString = open.isEscaped || letter !== '"';
      open.isEscaped = !open.isEscaped && letter === "\\";
    } else if (letter === '"') {
      open.isInString = true;
    } else if (letter === "{" || letter === "[") {
      open.depth++;
      if (open.depth > MAX_DEPTH) open.problem ??= `it is nested more than ${MAX_DEPTH} deep; a list of pages needs 5`;
    } else if (letter === "}" || letter === "]") {
      open.depth--;
    }
  }

  #close(): Value {
    const open = this.#open!;
    const { kind, line, text } = open;
    const problem = open.problem ?? this.#problemAtEnd(open);
    this.#open = undefined;
    this.#wasUnfinished = problem !== undefined && OPENERS.includes(lastOf(text));
    if (problem) return { kind: "bad", line, problem };

    const isList = kind === "plain" && text.startsWith("[") && isJson(text);
    return { kind: isList ? "json" : kind, line, text };
  }

  #problemAtEnd({ kind, text, depth }: Open): string | undefined {
    if (depth > 0) return CUT_SHORT;

    const isRest = kind === "plain" && this.#wasUnfinished && CLOSERS.includes(lastOf(text));
    return isRest ? "it is the rest of the value before it; indent the lines that continue a value" : undefined;
  }
}
