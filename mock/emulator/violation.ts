/** A kind of broken rule. "undocumented" is only reported by a strict emulator. */
export type ViolationKind =
  | "foreign-opcode"
  | "bad-argument"
  | "write-while-scrolling"
  | "power-order"
  | "missing-delay"
  | "undocumented";

/** A rule of the chip or the panel that the bytes broke. */
export interface Violation {
  /** Which kind of rule. */
  readonly kind: ViolationKind;
  /** What happened. */
  readonly message: string;
  /** When, in milliseconds on the emulator's clock. */
  readonly at: number;
}

export type Report = (kind: ViolationKind, message: string) => void;
