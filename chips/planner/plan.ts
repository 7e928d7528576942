/** The update planner: pure functions from what a chip holds and what it should show to the cheapest writes. */
import type { Transfer } from "../../hal/hal.ts";
import type { Span } from "../../support/checks.ts";
import type { ChipFacts } from "../chip.ts";
import { type Changes, columnRuns, contains, joinedRoundTheEnd, pageRuns, windows } from "./cover.ts";
import { bytesUnder, changesBetween, overlay, type RamImage } from "./ram_image.ts";
import { type Candidate, likeliestStartLine } from "./movement.ts";
import {
  byPages,
  bySteps,
  byWindows,
  type Pointer,
  priceOf,
  readdressed,
  type Rules,
  type Sequence,
  startingWith,
  transfersOf,
  usesWindows,
} from "./sequence.ts";

/** What is known about a chip. Whatever is missing is unknown. */
export interface RamState {
  /** Every byte, by page and then by column. */
  readonly ram?: Uint8Array;
  /** One column of `ram` that is not to be trusted. */
  readonly unknownColumn?: number;
  readonly startLine: number;
  readonly pointer?: Pointer;
  /** Whether the start line has been moved since all of RAM was written. */
  readonly hasMoved?: boolean;
  /** How many updates there have been since the last that repaired the addressing. */
  readonly updates?: number;
}

export interface Plan {
  readonly transfers: Transfer[];
  /** Holds only once all the transfers have succeeded. */
  readonly known: RamState;
}

export interface PlanRules extends Rules {
  /** Whether the start line may follow the picture. If not, it is put back to 0. */
  readonly movesStartLine: boolean;
}

/**
 * A start line inside a page splits each later line of text over two pages. Such plans count as this much dearer, so
 * that they need a clear gain, and so that the next full redraw leaves them.
 */
const UNALIGNED_SURCHARGE = 1.1;

/** About half of what it takes to leave a window. It is spent once, and pays back in the frames that follow. */
const PAGE_MODE_CREDIT_BYTES = 4;

/**
 * A byte can be lost without an error, and the chip is then not where the planner believes. So every so many updates,
 * one counts on nothing. If each did, it would cost as much as a driver that does not look for changes.
 */
const REPAIR_EVERY = 4;

function cheapestSteps(pointer: Pointer | undefined, changes: Changes, rules: Rules): Sequence {
  const { chip, cost, pageMode, plain } = rules;
  if (plain) return bySteps(pointer, pageRuns(changes, cost), { mode: "page", chip, plain });

  const across = bySteps(pointer, joinedRoundTheEnd(pageRuns(changes, cost), chip.columns), { mode: "page", chip });
  if (pageMode) return across;

  const down = bySteps(pointer, columnRuns(changes, cost), { mode: "column", chip });
  return priceOf(down, cost) < priceOf(across, cost) ? down : across;
}

function cheapestSequence(pointer: Pointer | undefined, changes: Changes, rules: Rules): Sequence {
  if (rules.chip.addressing === "page-or-column") return cheapestSteps(pointer, changes, rules);

  const { cost } = rules;
  const runs = pageRuns(changes, cost);
  const open = pointer?.mode === "window" ? pointer.window : undefined;
  let best = byPages(pointer, runs, rules);
  if (!usesWindows(rules) || runs.length === 0) return best;

  let lowest = priceOf(best, cost) - (open ? cost(2 * PAGE_MODE_CREDIT_BYTES) - cost(PAGE_MODE_CREDIT_BYTES) : 0);
  // Refilling the open window needs no command at all.
  const refill = open && runs.every((run) => contains(open, run)) ? [[open]] : [];

  for (const rects of [windows(changes, cost), ...refill]) {
    const sequence = byWindows(pointer, rects);
    const price = priceOf(sequence, cost);
    if (price < lowest) {
      best = sequence;
      lowest = price;
    }
  }
  return best;
}

function candidateAt(startLine: number, known: RamState, image: RamImage, chip: ChipFacts): Candidate {
  const ram = overlay(known.ram ?? new Uint8Array(chip.columns * chip.pages), image, chip, startLine);
  return { startLine, ram, changes: changesBetween(known, ram, chip) };
}

/** Whether the changes lie within two pages that are next to each other. */
function isOneLine({ pages }: Changes): boolean {
  return pages / (pages & -pages) <= 3;
}

/** The start line that the chip has, then any that the picture may have moved to. */
function candidatesFor(known: RamState, image: RamImage, { chip, movesStartLine }: PlanRules): Candidate[] {
  const now = candidateAt(movesStartLine ? known.startLine : 0, known, image, chip);
  if (image.isPart && !known.ram) return [{ ...now, changes: bytesUnder(image, chip) }];
  const candidates = [now];
  if (!movesStartLine || !known.ram || now.changes.count === 0) return candidates;

  // A moving line of text is the commonest animation, and it has little to gain for the search that it would cost.
  if (chip.lines === "rows" && isOneLine(now.changes) && image.height > 16 && now.startLine === 0) return candidates;

  const likeliest = likeliestStartLine(known.ram, image, now, chip);
  if (likeliest !== now.startLine) candidates.push(candidateAt(likeliest, known, image, chip));
  if (likeliest !== 0 && now.startLine !== 0) candidates.push(candidateAt(0, known, image, chip));
  return candidates;
}

function priced(candidate: Candidate, known: RamState, rules: Rules) {
  const { startLine, changes } = candidate;
  const writes = cheapestSequence(known.pointer, changes, rules);
  const sequence = startLine === known.startLine ? writes : startingWith([rules.chip.startLine(startLine)], writes);
  const splitsPages = rules.chip.lines === "rows" && startLine % 8 !== 0;
  const price = priceOf(sequence, rules.cost) * (splitsPages ? UNALIGNED_SURCHARGE : 1);
  return { candidate, sequence, price };
}

/** The same writes, after commands that undo what a lost byte may have done. */
function repairing(sequence: Sequence, { startLine, hasMoved }: RamState, rules: Rules): Sequence {
  const { addressing, resync, stopScroll } = rules.chip;
  const line = rules.chip.startLine(startLine);
  const afresh = readdressed(sequence, rules);
  if (addressing === "page-only") return hasMoved ? startingWith([line], afresh) : afresh;

  // A command that lost an argument still waits for it, and arguments that lost their command ran as other commands.
  return startingWith([...resync, ...stopScroll ? [stopScroll] : [], line], afresh);
}

/** The cheapest writes that make the chip show `image`. Unknown RAM is written whole, hidden parts included. */
export function plan(known: RamState, image: RamImage, rules: PlanRules): Plan {
  const candidates = candidatesFor(known, image, rules);
  // The one with the fewest changes usually wins, and then the others' bytes alone cost too much to be worth a cover.
  const favourite = candidates.reduce((a, b) => b.changes.count < a.changes.count ? b : a);
  let best = priced(favourite, known, rules);

  for (const candidate of candidates) {
    if (candidate === favourite || rules.cost(candidate.changes.count) > best.price) continue;

    const other = priced(candidate, known, rules);
    const earlier = candidates.indexOf(candidate) < candidates.indexOf(best.candidate);
    if (other.price < best.price || (other.price === best.price && earlier)) best = other;
  }

  const { ram, startLine } = best.candidate;
  const hasMoved = known.hasMoved || startLine !== 0;
  const updates = (known.updates ?? 0) + Number(best.sequence.steps.length > 0);
  const isRepairDue = updates === REPAIR_EVERY;
  const sequence = isRepairDue && !rules.plain
    ? repairing(best.sequence, { startLine, hasMoved }, rules)
    : best.sequence;

  // The program that draws the rest may move the pointer without telling anyone.
  const pointer = image.isPart ? undefined : sequence.pointer;

  return {
    transfers: transfersOf(sequence, ram, rules.chip.columns),
    known: { ram, startLine, hasMoved, pointer, updates: isRepairDue ? 0 : updates },
  };
}

/** Clears all of RAM in page mode, which every chip and clone has. */
export function clearAll(chip: ChipFacts): Plan {
  const blank = { bytes: new Uint8Array(0), width: 0, height: 0, left: 0, top: 0 };
  const rules = { chip, cost: (bytes: number) => bytes, pageMode: true, plain: true, movesStartLine: false };
  return plan({ startLine: 0 }, blank, rules);
}

/** What is known once the chip has moved some columns `across` by one. Nobody states what lands in the one they leave. */
export function afterColumnScroll(
  known: RamState,
  [left, right]: Span,
  { chip, across }: { chip: ChipFacts; across: number },
): RamState {
  const ram = known.ram?.slice();
  for (let row = 0; ram && row < ram.length; row += chip.columns) {
    if (across > 0) ram.copyWithin(row + left + 1, row + left, row + right);
    else ram.copyWithin(row + left, row + left + 1, row + right + 1);
  }
  return { ...known, ram, unknownColumn: across > 0 ? left : right };
}
