/** Checks of arguments. Each returns the value that it was given, or throws. */
import { invalid, listOf } from "./errors.ts";

/** A first and a last index, both included. */
export type Span = readonly [first: number, last: number];

export function checkRange(name: string, value: number, [min, max]: Span): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalid(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function checkSpan(name: string, [first, last]: Span, count: number): Span {
  checkRange(`The first ${name}`, first, [0, count - 1]);
  checkRange(`The last ${name}`, last, [first, count - 1]);
  return [first, last];
}

/** `refuse` makes the error. Drawing passes `RangeError`, as it does for its numbers. */
export function checkChoice<T>(
  name: string,
  value: unknown,
  choices: readonly T[],
  refuse: (message: string) => Error = invalid,
): T {
  if (choices.includes(value as T)) return value as T;
  throw refuse(`${name} must be ${listOf(choices, "or")}, not ${JSON.stringify(value)}`);
}
