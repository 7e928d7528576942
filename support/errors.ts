/** The two errors that users meet: one for buses and panels, and one for files. */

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

/** Why a file was refused. */
export type FileErrorKind = "unreadable" | "empty" | "unknown-format" | "truncated" | "damaged" | "too-large";

/** A failure of a bus, a panel or a call on one. Its message says what happened, where, and what to try. */
export class OledError extends Error {
  /** Always "OledError". */
  override readonly name = "OledError";
  /** What went wrong, for programs to tell errors apart. */
  readonly kind: ErrorKind;

  /** `options.cause` keeps the failure underneath, such as the errno. */
  constructor(kind: ErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** An image or font that cannot be used. Its message is one line, with the file, the cause and the remedy. */
export class FileError extends Error {
  /** Always "FileError". */
  override readonly name = "FileError";
  /** Why the file was refused, for programs to tell errors apart. */
  readonly kind: FileErrorKind;

  /** `options.cause` keeps the failure underneath, such as the decoder's. */
  constructor(kind: FileErrorKind, message: string, options?: ErrorOptions) {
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

  const message = `A write to the panel failed (${messageOf(error)}): check its wiring and supply`;
  return new OledError("io", message, { cause: error });
}

export function invalid(message: string): OledError {
  return new OledError("invalid-argument", message);
}

/** "a, b and c". */
export function listOf(items: readonly unknown[], last = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}
