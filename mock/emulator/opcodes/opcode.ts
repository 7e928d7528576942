/** What a row of a command table is, and the checks that rows share. */
import { hexBytes } from "../../../support/bytes.ts";
import type { Controller, Model, Registers } from "../controller.ts";

/** A whole command, as it runs. */
export interface Running {
  readonly opcode: number;
  readonly args: readonly number[];
  readonly r: Registers;
  readonly chip: Controller;
}

/** A row of a chip's command table. */
export interface Opcode {
  readonly codes: readonly number[];
  readonly args: number;
  /** Does the command, and says in words what it did. */
  run(command: Running): string;
}

/** A chip's model and command table. A later row replaces an earlier one with the same code. */
export interface EmulatedChip {
  readonly model: Model;
  readonly opcodes: readonly Opcode[];
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function opcode(codes: number | number[], args: number, run: Opcode["run"]): Opcode {
  return { codes: [codes].flat(), args, run };
}

/** A table less the rows for some codes. */
export function without(codes: readonly number[], opcodes: readonly Opcode[]): Opcode[] {
  return opcodes.filter((row) => !row.codes.some((code) => codes.includes(code)));
}

/** Reports a bad argument unless `holds`. */
export function expect({ chip, opcode, args }: Running, holds: boolean, rule: string): boolean {
  if (!holds) chip.report("bad-argument", `${hexBytes([opcode, ...args])}: ${rule}`);
  return holds;
}

/** Names the one argument from a table of the valid ones. */
export function lookUp(command: Running, names: Record<number, string>): string {
  const name = names[command.args[0]];
  expect(command, name !== undefined, `the argument must be one of ${hexBytes(Object.keys(names).map(Number))}`);
  return name ?? "invalid";
}

export const onOff = (on: boolean): string => on ? "on" : "off";
