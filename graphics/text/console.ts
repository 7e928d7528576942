import { StreamDecoder } from "../../support/encoding.ts";
import type { Pixels } from "../pixels.ts";
import { defaultFont } from "./builtin.ts";
import { type Cell, FIRST_MARK, INVISIBLE, lineOf, MARK, TAB_STOP, typecaseOf, widthOf } from "./cells.ts";
import { drawLine } from "./draw.ts";
import { EscapeFilter } from "./escapes.ts";
import type { Font } from "./font.ts";

/** More accents than any letter has. Later ones are dropped, to bound memory. */
const MAX_CELL_LENGTH = 8;

/**
 * A scrolling terminal that takes over a whole bitmap. It knows newline, carriage return, tab and backspace, and drops
 * ANSI escape sequences.
 *
 * ```ts
 * import { Bitmap, TextConsole } from "@oledkit/oled/graphics";
 *
 * const log = new TextConsole(new Bitmap(128, 64));
 * log.write("booting\r\n\x1b[32mok\x1b[0m\n");
 * ```
 */
export class TextConsole {
  readonly #target: Pixels;
  readonly #font: Font;
  readonly #decoder = new StreamDecoder();
  readonly #escapes = new EscapeFilter();
  readonly #lines: Cell[][] = [[]];
  #column = 0;

  /** Draws on `target`, in the default font unless given another. */
  constructor(target: Pixels, options: { font?: Font } = {}) {
    this.#target = target;
    this.#font = options.font ?? defaultFont;
  }

  /** Adds text, or the next bytes of a UTF-8 or UTF-16 stream, and redraws. */
  write(input: string | Uint8Array): void {
    const text = typeof input === "string" ? input : this.#decoder.decode(input);
    for (const letter of text.replace(INVISIBLE, "")) {
      if (!this.#escapes.passes(letter)) continue;
      if (letter === "\n") this.#newLine();
      else if (letter === "\r") this.#column = 0;
      else if (letter === "\b") this.#column = Math.max(0, this.#column - 1);
      else if (letter === "\t") this.#tab();
      else if (!/\p{Cc}/u.test(letter)) this.#put(letter);
    }
    this.#draw();
  }

  get #line(): Cell[] {
    return this.#lines[this.#lines.length - 1];
  }

  #newLine(): void {
    this.#column = 0;
    this.#lines.push([]);

    const rows = this.#target.height / Math.max(1, this.#font.ascent + this.#font.descent);
    if (this.#lines.length > rows + 2) this.#lines.shift();
  }

  #fits(cell: Cell): boolean {
    const used = widthOf(this.#line.slice(0, this.#column));
    return this.#column === 0 || (used + cell.advance <= this.#target.width && this.#column < this.#target.width);
  }

  #tab(): void {
    const space = typecaseOf(this.#font).cellOf(" ");
    while (this.#fits(space)) {
      this.#line[this.#column] ??= space;
      this.#column++;
      if (this.#column % TAB_STOP === 0) return;
    }
  }

  #put(letter: string): void {
    const before = this.#line[this.#column - 1]?.text;
    // Hangul letters compose with the one before them without being marks.
    const mayJoin = before && letter.charCodeAt(0) >= FIRST_MARK;
    if (mayJoin && (MARK.test(letter) || (before + letter).normalize("NFC").length === 1)) {
      if (before.length < MAX_CELL_LENGTH) {
        this.#line[this.#column - 1] = typecaseOf(this.#font).cellOf(before + letter);
      }
      return;
    }

    const cell = typecaseOf(this.#font).cellOf(letter);
    if (!this.#fits(cell)) this.#newLine();
    this.#line[this.#column] = cell;
    this.#column++;
  }

  #draw(): void {
    // The cursor's line takes no room until it has text: a panel may have only two.
    const shown = this.#line.length > 0 ? this.#lines : this.#lines.slice(0, -1);
    const lines = shown.map((cells) => lineOf(cells, this.#font));
    while (lines.length > 1 && lines.reduce((sum, { height }) => sum + height, 0) > this.#target.height) lines.shift();
    this.#target.clear();

    let y = 0;
    for (const line of lines) {
      drawLine(this.#target, line, [0, y]);
      y += line.height;
    }
  }
}
