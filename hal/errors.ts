/** What went wrong, for programs to tell apart. */
export type ErrorKind =
  | "invalid-argument"
  | "unsupported"
  | "not-found"
  | "permission"
  | "busy"
  | "no-answer"
  | "too-long"
  | "timeout"
  | "disconnected"
  | "io"
  | "closed";

/** A failure of a bus, a panel or a call on one. The message says what happened, where, and what to try. */
export class OledError extends Error {
  /** Always "OledError". */
  override readonly name = "OledError";
  /** What went wrong. */
  readonly kind: ErrorKind;

  /** `options.cause` keeps the failure underneath, such as the errno. */
  constructor(kind: ErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export function isKind(error: unknown, ...kinds: ErrorKind[]): error is OledError {
  return error instanceof OledError && kinds.includes(error.kind);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives a kind to whatever someone else's Hal threw. */
export function asOledError(error: unknown): OledError {
  if (error instanceof OledError) return error;
  return new OledError("io", `A write to the panel failed (${messageOf(error)}): check its wiring and supply`, {
    cause: error,
  });
}

export function invalid(message: string): OledError {
  return new OledError("invalid-argument", message);
}

export function checkRange(name: string, value: number, [min, max]: readonly [number, number]): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalid(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw invalid(`${name} must be ${listOf(choices, "or")}, not ${JSON.stringify(value)}`);
}

/** "a, b and c". */
export function listOf(items: readonly unknown[], last = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}
