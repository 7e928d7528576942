/** What each control character and escape sequence of `TERM=linux` does to a screen. */
import { FIRST_MARK, MARK, TAB_STOP } from "../cells.ts";
import type { Listener } from "./escapes.ts";
import { type Geometry, Screen } from "./screen.ts";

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
  screen: Screen;
  #reverse = false;
  #saved = { x: 0, y: 0, reverse: false };
  /** Whether each of the two character sets draws lines, and which is in use. */
  #drawsLines = [false, true];
  #set = 0;
  #isAddressed = false;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.screen = new Screen(geometry);
  }

  clear(): void {
    this.screen.eraseRows(0);
    this.screen.moveTo(0, 0);
    this.screen.settle();
  }

  letter(letter: string): void {
    const { screen } = this;
    if (letter === "\n" || letter === "\v") screen.newLine();
    else if (letter === "\r") screen.x = 0;
    else if (letter === "\b") screen.moveTo(screen.column - 1, screen.y);
    else if (letter === "\t") this.#tab();
    else if (letter === "\f") this.clear();
    else if (letter === "\x0e") this.#set = 1;
    else if (letter === "\x0f") this.#set = 0;
    else if (!NO_PICTURE.test(letter)) this.#print(letter);
  }

  escape(sequence: string): void {
    const { screen } = this;
    if (sequence === "7") this.#save();
    else if (sequence === "8") this.#restore();
    else if (sequence === "D") screen.nextRow();
    else if (sequence === "E") screen.newLine();
    else if (sequence === "M") screen.previousRow();
    else if (sequence === "c") this.#reset();
    else if (/^[()].$/.test(sequence)) this.#drawsLines["()".indexOf(sequence[0])] = sequence[1] === "0";
    if ("8M".includes(sequence)) screen.settle();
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
    if (final !== "K") this.screen.settle();
  }

  #move(final: string, [first, second]: number[]): void {
    const { screen } = this;
    const count = first || 1;

    if (final === "A" || final === "F") screen.moveDown(-count);
    else if (final === "B" || final === "E") screen.moveDown(count);
    else if (final === "C" || final === "a") screen.moveTo(screen.column + count, screen.y);
    else if (final === "D") screen.moveTo(screen.column - count, screen.y);
    else if (final === "G" || final === "`") screen.moveTo(count - 1, screen.y);
    else if (final === "d") screen.moveTo(screen.x, count - 1);
    else if (final === "e") screen.moveTo(screen.x, screen.y + count);
    else if (final === "H" || final === "f") screen.moveTo((second || 1) - 1, count - 1);
    else if (final === "r") screen.setScrollingRows(count - 1, (second || Infinity) - 1);

    if (final === "E" || final === "F") screen.x = 0;
    if (final === "H" || final === "f") this.#isAddressed = true;
  }

  #edit(final: string, [first]: number[]): void {
    const { screen } = this;
    const count = first || 1;
    if ("@PX".includes(final)) screen.x = screen.column;

    if (final === "@") screen.insertBlanks(count);
    else if (final === "P") screen.row.splice(screen.x, count);
    else if (final === "X") screen.erase(screen.x, screen.x + count);
    else if (final === "L") screen.deleteRows(-count);
    else if (final === "M") screen.deleteRows(count);
    else if (final === "S") screen.scroll(count);
    else if (final === "T") screen.scroll(-count);
    else if (final === "K" || final === "J") this.#erase(first, final === "J");
  }

  /** Part 0 is from the cursor on, 1 is up to it, and 2 is all. */
  #erase(part: number, inScreen: boolean): void {
    const { screen } = this;
    if (part > 2) return;

    screen.erase(part === 0 ? screen.x : 0, part === 1 ? screen.x + 1 : Infinity);
    if (inScreen && part !== 1) screen.eraseRows(screen.y + 1);
    if (inScreen && part !== 0) screen.eraseRows(0, screen.y);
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
    if (isPrivate && modes.includes("7")) this.screen.wraps = on;
    if (!isPrivate && modes.includes("4")) this.screen.inserts = on;
  }

  #save(): void {
    this.#saved = { x: this.screen.x, y: this.screen.y, reverse: this.#reverse };
  }

  #restore(): void {
    this.screen.moveTo(this.#saved.x, this.#saved.y);
    this.#reverse = this.#saved.reverse;
  }

  #reset(): void {
    this.screen = new Screen(this.#geometry);
    this.#reverse = false;
    this.#drawsLines = [false, true];
    this.#set = 0;
    this.#save();
  }

  #tab(): void {
    const { screen } = this;
    if (this.#isAddressed) {
      const stop = screen.x - screen.x % TERMINAL_TAB_STOP + TERMINAL_TAB_STOP;
      if (screen.x === screen.column) screen.moveTo(stop, screen.y);
      return;
    }

    while (screen.fits(" ")) {
      if (screen.x < screen.row.length) screen.x++;
      else screen.put({ text: " ", reverse: false });
      if (screen.x % TAB_STOP === 0) return;
    }
  }

  #print(letter: string): void {
    const { row, x } = this.screen;
    const code = letter.charCodeAt(0);
    const before = row[x - 1];

    // Hangul letters compose with the one before them without being marks.
    if (before && code >= FIRST_MARK && (MARK.test(letter) || (before.text + letter).normalize("NFC").length === 1)) {
      if (before.text.length < MAX_CELL_LENGTH) row[x - 1] = { ...before, text: before.text + letter };
      return;
    }

    const graphic = this.#drawsLines[this.#set] ? GRAPHICS[code - FIRST_GRAPHIC] : undefined;
    this.screen.put({ text: graphic ?? letter, reverse: this.#reverse });
  }
}
