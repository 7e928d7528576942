import { concat } from "../support/bytes.ts";
import { checkChoice } from "../support/checks.ts";
import { invalid, listOf } from "../support/errors.ts";

/** An opcode with its arguments, for the chips named by `Chips`. */
export interface Command<Chips extends string = string> {
  /** What it sets. A later command of the same name replaces an earlier one. */
  readonly name: string;
  /** As sent. */
  readonly bytes: readonly number[];
  /** Never present: it makes a command for another chip a type error. */
  readonly fits?: (chip: Chips) => void;
  /** @internal The same at run time. Without it, any chip takes the command. */
  readonly chips?: readonly string[];
}

/** A command for whichever chip. */
export type AnyCommand = Command<never>;

export function command(name: string, ...bytes: number[]): Command {
  return { name, bytes };
}

/** Gives a function that marks a command as these chips' own. It may be another chip's that is encoded alike. */
export function ownedBy<Chips extends string>(...chips: Chips[]): (command: AnyCommand) => Command<Chips> {
  return ({ name, bytes }) => ({ name, bytes, chips });
}

/** Refuses what is no command, or is another chip's. */
export function checkCommand(given: AnyCommand, chip: string): void {
  const source = `"@oledkit/oled/chips/${chip}"`;
  const isByte = (byte: number) => byte === (byte & 0xff);
  if (typeof given?.name !== "string" || !Array.isArray(given.bytes) || !given.bytes.every(isByte)) {
    throw invalid(`That is not a command: pass what a function of ${source} returns, such as contrast(128)`);
  }
  if (!given.chips || given.chips.includes(chip)) return;

  const owners = listOf(given.chips.map((name) => name.toUpperCase()), "or");
  throw invalid(
    `This ${given.name} command is for the ${owners}, not the ${chip.toUpperCase()}: use one from ${source}`,
  );
}

/** The argument of the last command of some name. */
export function argumentOf(name: string, commands: readonly AnyCommand[]): number | undefined {
  return commands.findLast((each) => each.name === name)?.bytes[1];
}

/** The bytes of some commands, for `Hal.writeCommand`. */
export function encode(commands: readonly Command<never>[]): Uint8Array {
  return concat(commands.map(({ bytes }) => bytes));
}

/** Looks up the code for a named choice. */
export function codeFor<T extends string | number>(name: string, choice: T, codes: Record<T, number>): number {
  const choices = Object.keys(codes).map((key) => typeof choice === "number" ? Number(key) : key);
  return codes[checkChoice(name, choice, choices) as T];
}

/** `base` with `changes` put in place of the commands of the same name, and the other changes after it. */
export function merge(base: readonly AnyCommand[], changes: readonly AnyCommand[]): AnyCommand[] {
  return [...new Map([...base, ...changes].map((each) => [each.name, each])).values()];
}

/** `own`, then those of `defaults` whose names it lacks. */
export function withDefaults(own: readonly AnyCommand[], defaults: readonly AnyCommand[]): AnyCommand[] {
  return [...own, ...defaults.filter(({ name }) => !own.some((each) => each.name === name))];
}
