/** The Solomon chips' scroll commands. */
import type { ScrollSetup, Window } from "../controller.ts";
import { expect, type Opcode, opcode, type Running } from "./opcode.ts";

export interface ScrollFormat {
  /** Frames for each step, by interval code. */
  intervals: readonly number[];
  /** Argument counts. With 5, a diagonal scroll has no columns and always moves sideways. */
  horizontal: 6 | 7;
  diagonal: 5 | 7;
  /** Whether a horizontal scroll ends in a column window, and whether the one-column scroll exists. */
  windowed: boolean;
}

export const LATER_INTERVALS: readonly number[] = [6, 32, 64, 128, 3, 4, 5, 2];

const side = (across: number) => ["left", "straight", "right"][Math.sign(across) + 1];

export function windowOf(c: Running, windowed: boolean): Window {
  const pages = c.chip.model.rows / 8;
  // The original chip wants FF for the last column, and later ones take that too.
  const [left, right] = windowed ? [c.args.at(-2)!, c.args.at(-1)! & 0x7f] : [0, c.chip.model.columns - 1];
  const top = c.args[1];
  const bottom = c.args[3];

  expect(c, top <= bottom && bottom < pages, "the pages are out of order or range");
  expect(c, left <= right, "the columns are out of order or range");
  return { top, bottom: Math.min(bottom, pages - 1), left, right };
}

export function setUp(c: Running, setup: ScrollSetup): string {
  if (c.r.scrolling) c.chip.report("write-while-scrolling", "A scroll was set up while one was running");
  c.r.scroll = setup;

  const { across, up, top, bottom, frames } = setup;
  return `scroll ${side(across)}${up ? ` and ${up} up` : ""}, pages ${top}-${bottom}, every ${frames} frames`;
}

export function scrollOpcodes({ intervals, horizontal, diagonal, windowed }: ScrollFormat): Opcode[] {
  const frames = (c: Running) => intervals[c.args[2] & 7];
  const oneColumn = opcode([0x2c, 0x2d], horizontal, (c) => {
    const across = c.opcode === 0x2c ? 1 : -1;
    if (c.r.scrolling) c.chip.report("write-while-scrolling", "RAM was moved while a scroll was running");
    c.chip.checkRamIsStill();
    c.chip.shift(windowOf(c, true), across, false);
    c.chip.movingMs = 2 * c.chip.frameMs;
    return `scroll one column ${side(across)}`;
  });

  return [
    ...windowed ? [oneColumn] : [],
    opcode([0x26, 0x27], horizontal, (c) => {
      return setUp(c, { ...windowOf(c, windowed), across: c.opcode === 0x26 ? 1 : -1, up: 0, frames: frames(c) });
    }),
    opcode([0x29, 0x2a], diagonal, (c) => {
      const sideways = c.opcode === 0x29 ? 1 : -1;
      const across = diagonal === 7 && c.args[0] === 0 ? 0 : sideways;
      return setUp(c, { ...windowOf(c, diagonal === 7), across, up: c.args[4], frames: frames(c) });
    }),
    ...scrollControls(),
  ];
}

/** The scroll area, start and stop. */
export function scrollControls(): Opcode[] {
  return [
    opcode(0xa3, 2, (c) => {
      const [fixed, moving] = c.args;
      // All of RAM is what a reset gives, however few rows are driven.
      const asAtReset = fixed === 0 && moving === c.chip.model.rows;
      expect(c, asAtReset || fixed + moving <= c.r.multiplex, "the area has more rows than are driven");
      c.r.scrollArea = { fixed, moving };
      c.chip.checkStartLine();
      return `scroll area: ${fixed} rows fixed, ${moving} moving`;
    }),
    opcode(0x2f, 0, (c) => {
      const { scroll, scrollArea: { fixed, moving }, multiplex, startLine } = c.r;
      const fits = !scroll?.up || (fixed + moving <= multiplex && scroll.up < moving && startLine < moving);
      expect(c, fits, "the scroll area does not fit the rows, the step or the start line");
      c.r.scrolling = true;
      return "start scrolling";
    }),
    opcode(0x2e, 0, ({ r, chip }) => {
      // The datasheets promise nothing about RAM after a scroll.
      if (r.scrolling) chip.fillWithNoise();
      Object.assign(r, { scrolling: false, scrolledUp: 0, framesWaited: 0 });
      return "stop scrolling";
    }),
  ];
}
