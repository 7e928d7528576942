/** Scroll commands. The Solomon chips share their opcodes, but not their arguments. */
import { checkChoice, checkRange, checkSpan, type Span } from "../../support/checks.ts";
import { codeFor, type Command, command } from "../command.ts";
import type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";

/** How one chip lays out the arguments. */
export interface ScrollFormat {
  readonly pages: number;
  /** Frames for each step, by interval code. */
  readonly intervals: readonly number[];
  /** Bytes between the pages and the columns. */
  readonly gap: readonly number[];
}

export const LATER_INTERVALS: readonly number[] = [6, 32, 64, 128, 3, 4, 5, 2];

const side = (direction: Shift["direction"]) => codeFor("direction", direction, { right: 0, left: 1 });

function pagesAndInterval({ pages, frames }: Pick<Scroll, "pages" | "frames">, format: ScrollFormat): number[] {
  const [first, last] = checkSpan("page", pages, format.pages);
  checkChoice("frames", frames, format.intervals.toSorted((a, b) => a - b));
  return [first, format.intervals.indexOf(frames), last];
}

const columnsOf = ({ columns = [0, 127] }: { columns?: Span }) => checkSpan("column", columns, 128);

/** `tail` replaces the columns on a chip that takes none. */
export function horizontal(scroll: Scroll, format: ScrollFormat, tail?: number[]): Command {
  const end = tail ?? [...format.gap, ...columnsOf(scroll)];
  return command("scroll", 0x26 + side(scroll.direction), 0, ...pagesAndInterval(scroll, format), ...end);
}

function diagonalMiddle(scroll: DiagonalScroll, format: ScrollFormat): number[] {
  return [...pagesAndInterval(scroll, format), checkRange("rows", scroll.rows, [0, format.pages * 8 - 1])];
}

/** The SSD1305's form, which begins with the columns for each step. It moves up if it has `rows`. */
export function stepped(
  scroll: Omit<DiagonalScroll, "rows"> & { rows?: number },
  step: number,
  format: ScrollFormat,
): Command {
  const { direction, rows } = scroll;
  const first = rows === undefined ? 0x26 : 0x29;
  const head = direction === "none" ? [first, 0] : [first + side(direction), checkRange("step", step, [0, 4])];
  const rest = rows === undefined ? pagesAndInterval(scroll, format) : diagonalMiddle({ ...scroll, rows }, format);
  return command("scroll", ...head, ...rest);
}

/** The five-argument form, which always moves sideways too. */
export function shortDiagonal(scroll: Scroll & { rows: number }, format: ScrollFormat): Command {
  return command("scroll", 0x29 + side(scroll.direction), 0, ...diagonalMiddle(scroll, format));
}

/** The seven-argument form, which has columns and can move straight up. */
export function diagonal(scroll: DiagonalScroll, format: ScrollFormat): Command {
  const head = scroll.direction === "none" ? [0x29, 0] : [0x29 + side(scroll.direction), 1];
  return command("scroll", ...head, ...diagonalMiddle(scroll, format), ...columnsOf(scroll));
}

export function oneColumn(shift: Shift, format: ScrollFormat): Command {
  const [firstPage, lastPage] = checkSpan("page", shift.pages, format.pages);
  const [first, last] = columnsOf(shift);
  checkRange("The last column", last, [first + 1, 127]);
  return command("scrollColumn", 0x2c + side(shift.direction), 0, firstPage, 1, lastPage, ...format.gap, first, last);
}

export function area({ fixed, moving }: ScrollArea, rows: number): Command {
  checkRange("fixed", fixed, [0, rows - 1]);
  return command("scrollArea", 0xa3, fixed, checkRange("moving", moving, [1, rows - fixed]));
}

export function start(): Command {
  return command("scrolling", 0x2f);
}
