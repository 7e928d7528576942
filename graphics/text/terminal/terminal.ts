/** What each control character and escape sequence of `TERM=linux` does to a screen. */
import { FIRST_MARK, MARK, TAB_STOP } from "../cells.ts";
import type { Listener } from "../../../support/escapes.ts";
import { type Geometry, TextGrid } from "./grid.ts";

/** More accents than any letter has. Later ones are dropped, to bound memory. */
const MAX_CELL_LENGTH = 8;
/** What programs that place the cursor count on. */
const TERMINAL_TAB_STOP = 8;
const NO_PICTURE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** The line-drawing set, which takes the place of "_" to "~". */
const GRAPHICS = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
const FIRST_GRAPHIC = 0x5f;

export class Terminal implements Listener {
  readonly #geometry: Geometry;
  grid: TextGrid;
  #reverse = false;
  #saved = { x: 0, y: 0, reverse: false };
  /** Whether each of the two character sets draws lines, and which is in use. */
  #drawsLines = [false, true];
  #set = 0;
  #isAddressed = false;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.grid = new TextGrid(geometry);
  }

  clear(): void {
    this.grid.eraseRows(0);
    this.grid.moveTo(0, 0);
    this.grid.settle();
  }

  letter(letter: string): void {
    const { grid } = this;
    if (letter === "\n" || letter === "\v") grid.newLine();
    else if (letter === "\r") grid.x = 0;
    else if (letter === "\b") grid.moveTo(grid.column - 1, grid.y);
    else if (letter === "\t") this.#tab();
    else if (letter === "\f") this.clear();
    else if (letter === "\x0e") this.#set = 1;
    else if (letter === "\x0f") this.#set = 0;
    else if (!NO_PICTURE.test(letter)) this.#print(letter);
  }

  escape(sequence: string): void {
    const { grid } = this;
    if (sequence === "7") this.#save();
    else if (sequence === "8") this.#restore();
    else if (sequence === "D") grid.nextRow();
    else if (sequence === "E") grid.newLine();
    else if (sequence === "M") grid.previousRow();
    else if (sequence === "c") this.#reset();
    else if (/^[()].$/.test(sequence)) this.#drawsLines["()".indexOf(sequence[0])] = sequence[1] === "0";
    if ("8M".includes(sequence)) grid.settle();
  }

  control(final: string, parameters: string): void {
    if (final === "m") return this.#setStyle(parameters);
    if (final === "h" || final === "l") return this.#setModes(parameters, final === "h");
    if (!/^[\d;]*$/.test(parameters)) return;

    const numbers = parameters.split(";").map(Number);
    if (final === "s") return this.#save();
    if (final === "u") this.#restore();
    this.#move(final, numbers);
    this.#edit(final, numbers);
    // Coloured logs erase to the end of each line, which is no reason to show an empty one.
    if (final !== "K") this.grid.settle();
  }

  #move(final: string, [first, second]: number[]): void {
    const { grid } = this;
    const count = first || 1;

    if (final === "A" || final === "F") grid.moveDown(-count);
    else if (final === "B" || final === "E") grid.moveDown(count);
    else if (final === "C" || final === "a") grid.moveTo(grid.column + count, grid.y);
    else if (final === "D") grid.moveTo(grid.column - count, grid.y);
    else if (final === "G" || final === "`") grid.moveTo(count - 1, grid.y);
    else if (final === "d") grid.moveTo(grid.x, count - 1);
    else if (final === "e") grid.moveTo(grid.x, grid.y + count);
    else if (final === "H" || final === "f") grid.moveTo((second || 1) - 1, count - 1);
    else if (final === "r") grid.setScrollingRows(count - 1, (second || Infinity) - 1);

    if (final === "E" || final === "F") grid.x = 0;
    if (final === "H" || final === "f") this.#isAddressed = true;
  }

  #edit(final: string, [first]: number[]): void {
    const { grid } = this;
    const count = first || 1;
    if ("@PX".includes(final)) grid.x = grid.column;

    if (final === "@") grid.insertBlanks(count);
    else if (final === "P") grid.row.splice(grid.x, count);
    else if (final === "X") grid.erase(grid.x, grid.x + count);
    else if (final === "L") grid.deleteRows(-count);
    else if (final === "M") grid.deleteRows(count);
    else if (final === "S") grid.scroll(count);
    else if (final === "T") grid.scroll(-count);
    else if (final === "K" || final === "J") this.#erase(first, final === "J");
  }

  /** Part 0 is from the cursor on, 1 is up to it, and 2 is all. */
  #erase(part: number, inScreen: boolean): void {
    const { grid } = this;
    if (part > 2) return;

    grid.erase(part === 0 ? grid.x : 0, part === 1 ? grid.x + 1 : Infinity);
    if (inScreen && part !== 1) grid.eraseRows(grid.y + 1);
    if (inScreen && part !== 0) grid.eraseRows(0, grid.y);
  }

  #setStyle(parameters: string): void {
    const codes = parameters.split(";").map(Number);
    for (let at = 0; at < codes.length; at++) {
      // A colour's own numbers must not be taken for styles.
      if ([38, 48, 58].includes(codes[at])) at += codes[at + 1] === 2 ? 4 : 2;
      else if ([0, 7, 27].includes(codes[at])) this.#reverse = codes[at] === 7;
    }
  }

  #setModes(parameters: string, on: boolean): void {
    const isPrivate = parameters.startsWith("?");
    const modes = parameters.slice(isPrivate ? 1 : 0).split(";");
    if (isPrivate && modes.includes("7")) this.grid.wraps = on;
    if (!isPrivate && modes.includes("4")) this.grid.inserts = on;
  }

  #save(): void {
    this.#saved = { x: this.grid.x, y: this.grid.y, reverse: this.#reverse };
  }

  #restore(): void {
    this.grid.moveTo(this.#saved.x, this.#saved.y);
    this.#reverse = this.#saved.reverse;
  }

  #reset(): void {
    this.grid = new TextGrid(this.#geometry);
    this.#reverse = false;
    this.#drawsLines = [false, true];
    this.#set = 0;
    this.#save();
  }

  #tab(): void {
    const { grid } = this;
    if (this.#isAddressed) {
      const stop = grid.x - grid.x % TERMINAL_TAB_STOP + TERMINAL_TAB_STOP;
      if (grid.x === grid.column) grid.moveTo(stop, grid.y);
      return;
    }

    while (grid.fits(" ")) {
      if (grid.x < grid.row.length) grid.x++;
      else grid.put({ text: " ", reverse: false });
      if (grid.x % TAB_STOP === 0) return;
    }
  }

  #print(letter: string): void {
    const { row, x } = this.grid;
    const code = letter.charCodeAt(0);
    const before = row[x - 1];

    // Hangul letters compose with the one before them without being marks.
    if (before && code >= FIRST_MARK && (MARK.test(letter) || (before.text + letter).normalize("NFC").length === 1)) {
      if (before.text.length < MAX_CELL_LENGTH) row[x - 1] = { ...before, text: before.text + letter };
      return;
    }

    const graphic = this.#drawsLines[this.#set] ? GRAPHICS[code - FIRST_GRAPHIC] : undefined;
    this.grid.put({ text: graphic ?? letter, reverse: this.#reverse });
  }
}
