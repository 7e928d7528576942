/** The addressing commands that reach some rectangles of RAM, and what they cost. */
import { allocate } from "../../support/bytes.ts";
import type { Cost, Transfer } from "../../hal/hal.ts";
import type { ChipFacts } from "../chip.ts";
import type { AnyCommand } from "../command.ts";

/** A rectangle of RAM, with both ends included. */
export interface Rect {
  readonly left: number;
  readonly right: number;
  /** Its first page. */
  readonly top: number;
  /** Its last page. */
  readonly bottom: number;
}

/**
 * Where the next byte will land. A window is always filled exactly, so its pointer is back at its origin. In the other
 * modes it is past the edge after a write that reached it, and so matches no later update's. Were a wrap counted on
 * from one update to the next, a lost byte would shift them all.
 */
export type Pointer =
  | { readonly mode: "page" | "column"; readonly page: number; readonly column: number }
  | { readonly mode: "window"; readonly window: Rect };

/** Commands, then the bytes of a rectangle. */
export interface Step {
  readonly commands: number[];
  readonly rect?: Rect;
}

/** One way to write some rectangles, and the pointer that it leaves. */
export interface Sequence {
  readonly steps: Step[];
  readonly pointer: Pointer | undefined;
}

/** A chip, and the limits on how to drive it. */
export interface Rules {
  readonly chip: ChipFacts;
  readonly cost: Cost;
  /** Whether to keep to page mode on a chip that has others. */
  readonly pageMode: boolean;
  /** Whether every run gets a whole address, as the common drivers give it. It needs `pageMode`. */
  readonly plain?: boolean;
}

// Plain bytes, not the named encoders: these run many times for every frame, on values that are in range by design.
const SET_MODE = 0x20;
const HORIZONTAL = 0x00;
const PAGE_MODE = 0x02;
const COLUMN_WINDOW = 0x21;
const PAGE_WINDOW = 0x22;
const PAGE = 0xb0;
const HIGH_NIBBLE = 0x10;
/** On a chip that steps along a page or a column. */
const STEP_COLUMN = 0x20;
const STEP_PAGE = 0x21;

export function usesWindows({ chip, pageMode }: Pick<Rules, "chip" | "pageMode">): boolean {
  return chip.addressing === "windows" && chip.modes !== undefined && !pageMode;
}

function wholeRam({ columns, pages }: ChipFacts): Rect {
  return { left: 0, right: columns - 1, top: 0, bottom: pages - 1 };
}

function sizeOf({ left, right, top, bottom }: Rect): number {
  return (right - left + 1) * (bottom - top + 1);
}

function openWindow(pointer: Pointer | undefined, { left, right, top, bottom }: Rect): number[] {
  const open = pointer?.mode === "window" ? pointer.window : undefined;
  const commands = open ? [] : [SET_MODE, HORIZONTAL];
  if (open?.left !== left || open.right !== right) commands.push(COLUMN_WINDOW, left, right);
  if (open?.top !== top || open.bottom !== bottom) commands.push(PAGE_WINDOW, top, bottom);
  return commands;
}

function enterPageMode(pointer: Pointer | undefined, rules: Rules): number[] {
  if (rules.chip.addressing === "page-only") return [];
  // Some chips may still wrap at the old window's edge, so it is opened wide first.
  return [...usesWindows(rules) ? openWindow(pointer, wholeRam(rules.chip)) : [], SET_MODE, PAGE_MODE];
}

/** Writes each rectangle through a window. */
export function byWindows(pointer: Pointer | undefined, rects: readonly Rect[]): Sequence {
  const steps = rects.map((rect) => {
    const commands = openWindow(pointer, rect);
    pointer = { mode: "window", window: rect };
    return { commands, rect };
  });
  return { steps, pointer };
}

/** Writes rectangles of one page each, in page mode. */
export function byPages(pointer: Pointer | undefined, runs: readonly Rect[], rules: Rules): Sequence {
  const steps = runs.map((rect) => {
    const at = pointer?.mode === "page" ? pointer : undefined;
    const commands = at ? [] : enterPageMode(pointer, rules);
    const newPage = rules.plain || at?.page !== rect.top;
    if (newPage) commands.push(PAGE | rect.top);

    // Solomon does not promise that a new page leaves the column alone. A single nibble is safe on no chip.
    if (rules.plain || at?.column !== rect.left || (newPage && rules.chip.addressing !== "page-only")) {
      commands.push(rect.left & 0x0f, HIGH_NIBBLE | rect.left >> 4);
    }

    pointer = { mode: "page", page: rect.top, column: rect.right + 1 };
    return { commands, rect };
  });
  return { steps, pointer };
}

/** Writes rectangles of one page each or of one column each, on a chip that steps along either and wraps. */
export function bySteps(
  pointer: Pointer | undefined,
  runs: readonly Rect[],
  { mode, chip, plain }: { mode: "page" | "column" } & Pick<Rules, "chip" | "plain">,
): Sequence {
  let at = pointer?.mode === mode ? pointer : undefined;
  const steps = runs.map((rect) => {
    const { left, right, top, bottom } = rect;
    const commands: number[] = [];
    if (!at) commands.push(mode === "page" ? STEP_COLUMN : STEP_PAGE);
    if (plain || at?.page !== top) commands.push(PAGE | top);
    if (plain || at?.column !== left) commands.push(left & 0x0f, HIGH_NIBBLE | left >> 4);

    const page = mode === "page" ? top : bottom + 1;
    const column = mode === "page" ? right + 1 : left;
    pointer = { mode, page, column };
    at = { mode, page: page % chip.pages, column: column % chip.columns };
    return { commands, rect };
  });
  return { steps, pointer };
}

/** The same sequence, but counting on nothing that the chip was told before. */
export function readdressed({ steps, pointer }: Sequence, rules: Rules): Sequence {
  const { chip } = rules;
  const rects = steps.flatMap(({ rect }) => rect ?? []);
  if (!pointer || pointer.mode === "window") return byWindows(undefined, rects);
  if (chip.addressing === "page-or-column") return bySteps(undefined, rects, { mode: pointer.mode, chip });
  return byPages(undefined, rects, rules);
}

/** The same sequence, with some commands before it. */
export function startingWith(before: readonly AnyCommand[], { steps: [first, ...rest], pointer }: Sequence): Sequence {
  const commands = [...before.flatMap(({ bytes }) => bytes), ...first?.commands ?? []];
  return { steps: [{ commands, rect: first?.rect }, ...rest], pointer };
}

export function priceOf({ steps }: Sequence, cost: Cost): number {
  let total = 0;
  for (const { commands, rect } of steps) {
    if (commands.length > 0) total += cost(commands.length);
    if (rect) total += cost(sizeOf(rect));
  }
  return total;
}

export function transfersOf({ steps }: Sequence, ram: Uint8Array, columns: number): Transfer[] {
  const transfers: Transfer[] = [];
  for (const { commands, rect } of steps) {
    if (commands.length > 0) {
      const bytes = allocate(commands.length);
      bytes.set(commands);
      transfers.push({ kind: "command", bytes });
    }

    if (!rect) continue;

    const bytes = allocate(sizeOf(rect));
    let at = 0;

    for (let page = rect.top; page <= rect.bottom; page++) {
      // For rectangles this small, a plain loop is quicker than making a view to copy.
      for (let column = rect.left; column <= rect.right; column++) {
        bytes[at] = ram[page * columns + (column < columns ? column : column - columns)];
        at++;
      }
    }
    transfers.push({ kind: "data", bytes });
  }
  return transfers;
}
