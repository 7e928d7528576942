/** Tells text from ANSI escape sequences in a stream of characters, wherever its reads are split. */

type State = "text" | "escape" | "control" | "string" | "palette";

/** What a stream holds. */
export interface Listener {
  /** Text, or a control character. */
  letter(letter: string): void;
  /** What followed ESC, such as "7" or "(0". */
  escape?(sequence: string): void;
  /** A sequence that began with ESC [, as its last character and what came between. */
  control?(final: string, parameters: string): void;
}

/** Longer than any real sequence. The rest is dropped, to bound memory. */
const MAX_LENGTH = 64;
const PALETTE_DIGITS = 7;
const CANCELS = "\x18\x1a";

export class EscapeParser {
  readonly #listener: Listener;
  #state: State = "text";
  #held = "";

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  write(text: string): void {
    for (const letter of text) {
      if (letter === "\x1b") this.#enter("escape");
      else if (this.#state === "text") this.#inText(letter);
      else if (letter === "\n" || CANCELS.includes(letter)) this.#abandon(letter);
      else if (this.#state === "escape") this.#inEscape(letter);
      else if (this.#state === "control") this.#inControl(letter);
      else if (this.#state === "string") this.#inString(letter);
      else this.#inPalette(letter);
    }
  }

  #enter(state: State): void {
    this.#state = state;
    this.#held = "";
  }

  #hold(letter: string): void {
    if (this.#held.length < MAX_LENGTH) this.#held += letter;
  }

  #inText(letter: string): void {
    if (letter === "\x9b") this.#enter("control");
    else this.#listener.letter(letter);
  }

  /** A line end closes any sequence, so that a broken one cannot swallow the rest of a log. */
  #abandon(letter: string): void {
    this.#enter("text");
    if (letter === "\n") this.#listener.letter(letter);
  }

  #inEscape(letter: string): void {
    if (letter >= " " && letter <= "/") return this.#hold(letter);

    const sequence = this.#held + letter;
    if (sequence === "[") return this.#enter("control");
    if ("]PX^_".includes(sequence)) {
      this.#enter("string");
      return this.#hold(sequence);
    }
    this.#enter("text");
    this.#listener.escape?.(sequence);
  }

  #inControl(letter: string): void {
    if (letter < "@") return this.#hold(letter);

    const parameters = this.#held;
    this.#enter("text");
    this.#listener.control?.(letter, parameters);
  }

  /** The Linux console's two palette sequences have no terminator. */
  #inString(letter: string): void {
    this.#hold(letter);
    if (this.#held === "]P") this.#enter("palette");
    else if (this.#held === "]R" || letter === "\x07" || letter === "\x9c") this.#enter("text");
  }

  #inPalette(letter: string): void {
    this.#hold(letter);
    if (this.#held.length === PALETTE_DIGITS) this.#enter("text");
  }
}

export function withoutEscapes(text: string): string {
  const start = Math.min(...["\x1b", "\x9b"].map((opener) => text.indexOf(opener) >>> 0));
  if (start >= text.length) return text;

  // A string that is built a letter at a time would take many times its size.
  const units = new Uint16Array(text.length - start);
  let length = 0;
  const parser = new EscapeParser({
    letter(letter) {
      for (let at = 0; at < letter.length; at++) units[length++] = letter.charCodeAt(at);
    },
  });
  parser.write(text.slice(start));
  return text.slice(0, start) + new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units.subarray(0, length));
}
