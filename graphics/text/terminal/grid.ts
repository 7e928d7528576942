/** A terminal's characters and cursor, and the ways to edit them. It knows nothing of escape sequences or glyphs. */

export interface Slot {
  readonly text: string;
  readonly reverse: boolean;
}

/** It ends at the last slot that was written to. */
export type Row = Slot[];

export interface Geometry {
  readonly columns: number;
  readonly rows: number;
  /** In pixels. Lines wrap by these, so that a proportional font or a wide fallback fills them and no more. */
  readonly width: number;
  advanceOf(text: string): number;
}

const BLANK: Slot = { text: " ", reverse: false };

export class TextGrid {
  readonly #geometry: Geometry;
  readonly #rows: Row[];
  /** The row that a new line has just pushed off the top. */
  #leaving?: Row;
  /** The first and last row that scroll. */
  #top = 0;
  #bottom: number;
  /** One past the last column after a line is filled: it wraps only when more text comes. */
  x = 0;
  y = 0;
  wraps = true;
  inserts = false;

  constructor(geometry: Geometry) {
    this.#geometry = geometry;
    this.#rows = Array.from({ length: geometry.rows }, () => []);
    this.#bottom = geometry.rows - 1;
  }

  /** A new line at the bottom takes no room until it is used: a panel may have only two. */
  get shown(): readonly Row[] {
    if (this.#leaving) return [this.#leaving, ...this.#rows.slice(0, -1)];

    const used = this.#rows.findLastIndex((row) => row.length > 0) + 1;
    return this.#rows.slice(0, Math.max(used, this.y));
  }

  get row(): Row {
    return this.#rows[this.y];
  }

  /** A row of narrow letters can have more than `columns`. */
  get #columns(): number {
    return Math.max(this.#geometry.columns, this.row.length);
  }

  /** The cursor's column, as moves and edits see it. */
  get column(): number {
    return Math.min(this.x, this.#columns - 1);
  }

  /** Shows the scroll that a new line put off. */
  settle(): void {
    this.#leaving = undefined;
  }

  moveTo(x: number, y: number): void {
    this.y = Math.max(0, Math.min(y, this.#rows.length - 1));
    this.x = Math.max(0, Math.min(x, this.#columns - 1));
  }

  /** Stops at the edge of the scrolling rows, unless it is already past it. */
  moveDown(count: number): void {
    const least = this.y >= this.#top ? this.#top : 0;
    const most = this.y <= this.#bottom ? this.#bottom : Infinity;
    this.moveTo(this.x, Math.max(least, Math.min(most, this.y + count)));
  }

  setScrollingRows(top: number, bottom: number): void {
    const last = Math.min(bottom, this.#rows.length - 1);
    if (last <= top) return;

    this.#top = top;
    this.#bottom = last;
    this.moveTo(0, 0);
  }

  /** Moves the scrolling rows from `first` on up by `count`, or down by a negative one. */
  scroll(count: number, first = this.#top): void {
    for (let left = Math.min(Math.abs(count), this.#rows.length); left > 0; left--) {
      this.#rows.splice(count > 0 ? first : this.#bottom, 1);
      this.#rows.splice(count > 0 ? this.#bottom : first, 0, []);
    }
  }

  /** Deletes rows at the cursor, or inserts them for a negative count. */
  deleteRows(count: number): void {
    this.x = this.column;
    if (this.y < this.#top || this.y > this.#bottom) return;

    this.scroll(count, this.y);
    this.x = 0;
  }

  nextRow(): void {
    if (this.y !== this.#bottom) return this.moveTo(this.x, this.y + 1);

    const isWholeScreen = this.#top === 0 && this.#bottom === this.#rows.length - 1;
    this.#leaving = isWholeScreen ? this.#rows[0] : undefined;
    this.scroll(1);
    this.x = this.column;
  }

  previousRow(): void {
    if (this.y === this.#top) this.scroll(-1);
    this.moveTo(this.x, this.y === this.#top ? this.y : this.y - 1);
  }

  newLine(): void {
    this.x = 0;
    this.nextRow();
  }

  /** Whether `text` has room at the cursor. */
  fits(text: string): boolean {
    const { width, advanceOf } = this.#geometry;
    let used = advanceOf(text);
    for (let x = 0; x < this.x; x++) used += advanceOf((this.row[x] ?? BLANK).text);
    return this.x === 0 || (used <= width && this.x < width);
  }

  put(slot: Slot): void {
    if (!this.fits(slot.text)) {
      if (this.wraps) this.newLine();
      else this.x--;
    }

    if (this.inserts) this.insertBlanks(1);
    this.#padTo(this.x);
    this.row[this.x] = slot;
    this.x++;
    this.settle();
  }

  insertBlanks(count: number): void {
    const columns = this.#columns;
    this.row.splice(this.x, 0, ...Array(Math.min(count, columns)).fill(BLANK));
    this.row.splice(columns);
  }

  /** Blanks the cursor's row from one column up to another. */
  erase(start: number, end = Infinity): void {
    if (end >= this.row.length) this.row.splice(start);
    else this.row.fill(BLANK, start, end);
  }

  eraseRows(start: number, end = Infinity): void {
    for (const row of this.#rows.slice(start, end)) row.length = 0;
  }

  #padTo(length: number): void {
    while (this.row.length < length) this.row.push(BLANK);
  }
}
