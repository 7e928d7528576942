/** Drops ANSI escape sequences from a stream of characters, wherever its reads are split. */
export class EscapeFilter {
  #state: "text" | "escape" | "intermediate" | "control" | "string" = "text";

  /** Whether this character, the next of the stream, is text. */
  passes(letter: string): boolean {
    const state = this.#state;
    if (letter === "\x1b") this.#state = "escape";
    // A line end closes any sequence, so that a broken one cannot swallow the rest of a log.
    else if (letter === "\n" || state === "text") {
      this.#state = letter === "\x9b" ? "control" : "text";
      return this.#state === "text";
    } else if (state === "string") this.#state = letter === "\x07" || letter === "\x9c" ? "text" : state;
    else if (state === "control") this.#state = letter >= "@" ? "text" : state;
    else if (state === "escape" && letter === "[") this.#state = "control";
    else if (state === "escape" && "]PX^_".includes(letter)) this.#state = "string";
    else this.#state = letter >= " " && letter <= "/" ? "intermediate" : "text";
    return false;
  }
}

export function withoutEscapes(text: string): string {
  const filter = new EscapeFilter();
  return [...text].filter((letter) => filter.passes(letter)).join("");
}
