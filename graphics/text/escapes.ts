type State = "text" | "escape" | "intermediate" | "control" | "string";

function stateAfter(state: State, letter: string): State {
  if (letter === "\x1b") return "escape";
  // A line end closes any sequence, so that a broken one cannot swallow the rest of a log.
  if (letter === "\n") return "text";

  if (state === "text") return letter === "\x9b" ? "control" : "text";
  if (state === "string") return letter === "\x07" || letter === "\x9c" ? "text" : state;
  if (state === "control") return letter >= "@" ? "text" : state;
  if (state === "escape" && letter === "[") return "control";
  if (state === "escape" && "]PX^_".includes(letter)) return "string";
  return letter >= " " && letter <= "/" ? "intermediate" : "text";
}

/** Drops ANSI escape sequences from a stream of characters, wherever its reads are split. */
export class EscapeFilter {
  #state: State = "text";

  /** Whether this character, the next of the stream, is text. */
  passes(letter: string): boolean {
    const before = this.#state;
    this.#state = stateAfter(before, letter);
    return letter === "\n" || (before === "text" && this.#state === "text");
  }
}

export function withoutEscapes(text: string): string {
  const filter = new EscapeFilter();
  return [...text].filter((letter) => filter.passes(letter)).join("");
}
