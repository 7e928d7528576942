/** How a value reads as text. */
import { withoutEscapes } from "../../support/escapes.ts";
import { FAILED, PENDING } from "../store/check.ts";

/** Enough to hide the rounding error of 0.1 + 0.2. */
const DIGITS = 12;

/** Without the noise of binary fractions. A sensor's 21.3 in 32 bits arrives as 21.299999237060547. */
function rounded(value: number): number {
  if (Number.isInteger(value)) return value;

  const toDigits = (count: number) => Number(value.toPrecision(count));
  if (toDigits(DIGITS) === value || Math.fround(value) !== value) return toDigits(DIGITS);

  let count = 1;
  while (Math.fround(toDigits(count)) !== value) count++;
  return toDigits(count);
}

export function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (value === PENDING) return "…";
  if (value === FAILED) return "?";
  if (typeof value === "number") return Number.isFinite(value) ? String(rounded(value)) : undefined;

  try {
    const text = String(value);
    return /^[ -~]*$/.test(text) ? text : withoutEscapes(text).normalize("NFC").replace(/[\t-\r]+/g, " ");
  } catch {
    return textOf(FAILED);
  }
}
