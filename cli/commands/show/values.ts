/** Splits a stream of text into JSON values and plain lines, in memory that does not grow with it. */

/** What stood in the input from some line on. */
export type Value =
  & { readonly line: number }
  & ({ readonly kind: "json" | "plain"; readonly text: string } | { readonly kind: "bad"; readonly problem: string });

export const MAX_VALUE_LENGTH = 65_536;
export const MAX_DEPTH = 8;

/** A value that has begun. */
interface Open {
  readonly kind: "json" | "plain";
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

export class ValueSplitter {
  #open?: Open;
  #line = 1;
  #previous = "\n";

  /** The values that this text completes. */
  *take(text: string): Generator<Value> {
    for (const given of text) {
      const isLineStart = this.#previous === "\n" || this.#previous === "\r";
      const isSameBreak = this.#previous === "\r" && given === "\n";
      this.#previous = given;
      if (isSameBreak) continue;

      const letter = given === "\r" ? "\n" : given;
      if (this.#open && isLineStart && this.#startsAnew(letter)) yield this.#close();
      const value = this.#step(letter);
      if (value) yield value;
      if (letter === "\n") this.#line++;
    }
  }

  /** The value that the input ends in, if any. */
  *end(): Generator<Value> {
    if (this.#open) yield this.#close();
  }

  /**
   * A value goes on in lines that are indented, or that close it. Any other line begins the next, and so a value that
   * was cut does not swallow it. JSON with no indentation at all is told by what may follow what.
   */
  #startsAnew(letter: string): boolean {
    const open = this.#open!;
    if (letter === " " || letter === "\t") open.isFlat = false;
    if (/[\s}\],]/.test(letter)) return false;
    return !(open.isFlat && (open.last === "{" ? letter === '"' : "[,:".includes(open.last)));
  }

  #step(letter: string): Value | undefined {
    if (!this.#open && /\s/.test(letter)) return undefined;

    const kind = letter === "{" || letter === "[" ? "json" : "plain";
    this.#open ??= {
      kind,
      line: this.#line,
      text: "",
      depth: 0,
      isInString: false,
      isEscaped: false,
      isFlat: false,
      last: "",
    };
    const open = this.#open;
    if (letter === "\n" && (open.kind === "plain" || open.isInString)) return this.#close();
    if (letter === "\n" && open.line === this.#line) open.isFlat = /^[[{]\s*$/.test(open.text);

    if (open.text.length < MAX_VALUE_LENGTH) open.text += letter;
    else open.problem ??= `it is longer than ${MAX_VALUE_LENGTH} characters; shorten it`;
    if (open.kind === "plain") return undefined;

    this.#follow(open, letter);
    return open.depth === 0 ? this.#close() : undefined;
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
    const {
      kind,
      line,
      text,
      depth,
      problem = depth > 0 ? "it is cut short; close its quotes and brackets" : undefined,
    } = this.#open!;
    this.#open = undefined;
    return problem ? { kind: "bad", line, problem } : { kind, line, text };
  }
}
