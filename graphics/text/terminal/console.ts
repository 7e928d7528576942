import { StreamDecoder } from "../../../support/encoding.ts";
import { brushFor, type Pixels } from "../../pixels.ts";
import { defaultFont } from "../builtin.ts";
import { drawLine } from "../draw.ts";
import { checkFont, type Font } from "../font.ts";
import { lineOf, type TextLine } from "../lines.ts";
import { isComplex } from "../scripts/runs.ts";
import { type GlyphCache, glyphCacheOf } from "../glyph_cache.ts";
import { EscapeParser } from "../../../support/escapes.ts";
import type { Row } from "./grid.ts";
import { Terminal } from "./terminal.ts";

/**
 * A terminal that takes over a whole bitmap. It obeys what programs send for `TERM=linux`, apart from colours, and a
 * form feed clears it.
 *
 * ```ts
 * import { Bitmap, TextConsole } from "@oledkit/oled/graphics";
 *
 * const log = new TextConsole(new Bitmap(128, 64));
 * log.write("booting\r\x1b[K\x1b[7mready\x1b[0m\n");
 * ```
 */
export class TextConsole {
  /** How many characters fit across, counted in digits if the font is proportional. */
  readonly columns: number;
  /** How many lines fit. */
  readonly rows: number;
  readonly #target: Pixels;
  readonly #decoder = new StreamDecoder();
  readonly #terminal: Terminal;
  readonly #parser: EscapeParser;
  #cache: GlyphCache;

  /** Draws on `target`, in the default font unless given another. */
  constructor(target: Pixels, options: { font?: Font } = {}) {
    const font = checkFont(options.font ?? defaultFont);
    const advanceOf = (text: string) => this.#cache.cellOf(text).advance;
    this.#target = target;
    this.#cache = glyphCacheOf(font);
    this.columns = Math.max(1, Math.floor(target.width / Math.max(1, advanceOf("0"))));
    this.rows = Math.max(1, Math.floor(target.height / Math.max(1, font.ascent + font.descent)));
    this.#terminal = new Terminal({ columns: this.columns, rows: this.rows, width: target.width, advanceOf });
    this.#parser = new EscapeParser(this.#terminal);
  }

  /** Adds text, or the next bytes of a UTF-8 or UTF-16 stream, and redraws. */
  write(input: string | Uint8Array): void {
    this.#cache = glyphCacheOf(this.#cache.font);
    this.#parser.write(typeof input === "string" ? input : this.#decoder.decode(input));
    this.#draw();
  }

  /** Erases everything, and puts the cursor at the top left. */
  clear(): void {
    this.#terminal.clear();
    this.#draw();
  }

  /** Letters keep to their columns, unless their script has to be reordered or joined. */
  #lineOf(row: Row): TextLine {
    const cache = this.#cache;
    const text = row.map((slot) => slot.text).join("");
    const cells = isComplex(text) ? cache.cellsOf(text) : row.map((slot) => cache.cellOf(slot.text));
    if (!row.some((slot) => slot.reverse)) return lineOf(cells, cache.font);

    // Joining can leave fewer cells than slots, so each is matched by its place in the text.
    const reversed = row.flatMap((slot) => Array<boolean>(slot.text.length).fill(slot.reverse));
    let at = 0;
    const styled = cells.map((cell) => {
      const reverse = reversed[at];
      at += cell.text.length;
      return { ...cell, reverse };
    });
    return lineOf(styled, cache.font);
  }

  #draw(): void {
    const target = this.#target;
    const lines = this.#terminal.grid.shown.map((row) => this.#lineOf(row));
    // Glyphs from a taller fallback font can leave room for fewer rows.
    while (lines.length > 1 && lines.reduce((sum, { height }) => sum + height, 0) > target.height) lines.shift();
    target.clear();

    const inverter = brushFor(target, "invert");
    let y = 0;
    for (const line of lines) {
      drawLine(target, line, [0, y]);

      let x = 0;
      for (const { advance, reverse } of line.shown) {
        if (reverse) inverter.fill(Math.round(x), y, Math.round(x + advance) - Math.round(x), line.height);
        x += advance;
      }
      y += line.height;
    }
  }
}
