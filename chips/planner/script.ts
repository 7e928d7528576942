/** The addressing commands that reach some areas of RAM, and what they cost. */
import { allocate } from "../../support/bytes.ts";
import type { Cost, Transfer } from "../../hal/hal.ts";
import type { ChipFacts } from "../chip.ts";
import type { AnyCommand } from "../command.ts";

/** A rectangle of RAM, with both ends included. */
export interface Area {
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
  | { readonly mode: "window"; readonly window: Area };

/** Commands, then the bytes of an area. */
export interface Step {
  readonly commands: number[];
  readonly area?: Area;
}

/** One way to write some areas, and the pointer that it leaves. */
export interface Script {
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
  return chip.addressing === "windows" && !pageMode;
}

function wholeRam({ columns, pages }: ChipFacts): Area {
  return { left: 0, right: columns - 1, top: 0, bottom: pages - 1 };
}

export function sizeOf({ left, right, top, bottom }: Area): number {
  return (right - left + 1) * (bottom - top + 1);
}

function openWindow(pointer: Pointer | undefined, { left, right, top, bottom }: Area): number[] {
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

/** Writes each area through a window. */
export function byWindows(pointer: Pointer | undefined, areas: readonly Area[]): Script {
  const steps = areas.map((area) => {
    const commands = openWindow(pointer, area);
    pointer = { mode: "window", window: area };
    return { commands, area };
  });
  return { steps, pointer };
}

/** Writes areas of one page each, in page mode. */
export function byPages(pointer: Pointer | undefined, runs: readonly Area[], rules: Rules): Script {
  const steps = runs.map((area) => {
    const at = pointer?.mode === "page" ? pointer : undefined;
    const commands = at ? [] : enterPageMode(pointer, rules);
    const newPage = rules.plain || at?.page !== area.top;
    if (newPage) commands.push(PAGE | area.top);

    // Solomon does not promise that a new page leaves the column alone. A single nibble is safe on no chip.
    if (rules.plain || at?.column !== area.left || (newPage && rules.chip.addressing !== "page-only")) {
      commands.push(area.left & 0x0f, HIGH_NIBBLE | area.left >> 4);
    }

    pointer = { mode: "page", page: area.top, column: area.right + 1 };
    return { commands, area };
  });
  return { steps, pointer };
}

/** Writes areas of one page each or of one column each, on a chip that steps along either and wraps. */
export function bySteps(
  pointer: Pointer | undefined,
  runs: readonly Area[],
  { mode, chip, plain }: { mode: "page" | "column" } & Pick<Rules, "chip" | "plain">,
): Script {
  let at = pointer?.mode === mode ? pointer : undefined;
  const steps = runs.map((area) => {
    const { left, right, top, bottom } = area;
    const commands: number[] = [];
    if (!at) commands.push(mode === "page" ? STEP_COLUMN : STEP_PAGE);
    if (plain || at?.page !== top) commands.push(PAGE | top);
    if (plain || at?.column !== left) commands.push(left & 0x0f, HIGH_NIBBLE | left >> 4);

    const page = mode === "page" ? top : bottom + 1;
    const column = mode === "page" ? right + 1 : left;
    pointer = { mode, page, column };
    at = { mode, page: page % chip.pages, column: column % chip.columns };
    return { commands, area };
  });
  return { steps, pointer };
}

/** The same script, but counting on nothing that the chip was told before. */
export function readdressed({ steps, pointer }: Script, rules: Rules): Script {
  const { chip } = rules;
  const areas = steps.flatMap(({ area }) => area ?? []);
  if (!pointer || pointer.mode === "window") return byWindows(undefined, areas);
  if (chip.addressing === "page-or-column") return bySteps(undefined, areas, { mode: pointer.mode, chip });
  return byPages(undefined, areas, rules);
}

/** The same script, with some commands before it. */
export function startingWith(before: readonly AnyCommand[], { steps: [first, ...rest], pointer }: Script): Script {
  const commands = [...before.flatMap(({ bytes }) => bytes), ...first?.commands ?? []];
  return { steps: [{ commands, area: first?.area }, ...rest], pointer };
}

export function priceOf({ steps }: Script, cost: Cost): number {
  let total = 0;
  for (const { commands, area } of steps) {
    if (commands.length > 0) total += cost(commands.length);
    if (area) total += cost(sizeOf(area));
  }
  return total;
}

export function transfersOf({ steps }: Script, ram: Uint8Array, columns: number): Transfer[] {
  const transfers: Transfer[] = [];
  for (const { commands, area } of steps) {
    if (commands.length > 0) {
      const bytes = allocate(commands.length);
      bytes.set(commands);
      transfers.push({ kind: "command", bytes });
    }

    if (!area) continue;

    const bytes = allocate(sizeOf(area));
    let at = 0;

    for (let page = area.top; page <= area.bottom; page++) {
      // For areas this small, a plain loop is quicker than making a view to copy.
      for (let column = area.left; column <= area.right; column++) {
        bytes[at] = ram[page * columns + (column < columns ? column : column - columns)];
        at++;
      }
    }
    transfers.push({ kind: "data", bytes });
  }
  return transfers;
}
