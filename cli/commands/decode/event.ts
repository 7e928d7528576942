/** The one form that every log format is read into. */
import { damaged } from "../../../support/files.ts";
import type { Pin } from "../../../hal/hal.ts";

/** Something that reached a panel, whichever format told of it. */
export type BusEvent =
  | { readonly kind: "command" | "data"; readonly bytes: Uint8Array }
  | { readonly kind: "i2c"; readonly address: number; readonly bytes: Uint8Array }
  | { readonly kind: "pin"; readonly pin: Pin; readonly high: boolean }
  | { readonly kind: "input"; readonly name: string; readonly high: boolean }
  | { readonly kind: "delay"; readonly ms: number };

export function bytesOf(hex: string, lineIndex: number): Uint8Array {
  try {
    return Uint8Array.fromHex(hex.replace(/\s/g, ""));
  } catch {
    throw damaged("log", `line ${lineIndex + 1} does not hold whole bytes in hex`);
  }
}
