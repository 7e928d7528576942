/** The events that every log is read into, and the readers for a RecordingHal's log and for sigrok's output. */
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

export const RECORDING = /^[\d.]+ ms\s+(command|data|pin|delay)\b(.*?)(?:\(failed after (\d+) bytes\))?$/;

/** What `String(recordingHal)` gives. Only what got through counts. */
export function* parseRecording(lines: readonly string[]): Generator<BusEvent> {
  for (const [index, line] of lines.entries()) {
    const [, kind, rest, failedAfter] = RECORDING.exec(line) ?? [];
    if (kind === "command" || kind === "data") {
      yield { kind, bytes: bytesOf(rest, index).subarray(0, Number(failedAfter ?? Infinity)) };
    } else if (kind && failedAfter === undefined) {
      const pin = /^(reset|vdd|vcc) (high|low)$/.exec(rest.trim());
      const ms = /^(\d+(?:\.\d+)?) ms$/.exec(rest.trim());
      if (pin) yield { kind: "pin", pin: pin[1] as Pin, high: pin[2] === "high" };
      else if (ms) yield { kind: "delay", ms: Number(ms[1]) };
      else throw damaged("log", `line ${index + 1} is not a whole call`);
    }
  }
}

export const SIGROK = /^(?:\d+-\d+ )?i2c-\d+: (.*)/;

/** With `address_format=unshifted`, sigrok prints a panel's address doubled. No device has these as its own. */
const UNSHIFTED = [0x78, 0x7a];

function addressOf(hex: string): number {
  const printed = parseInt(hex, 16);
  return UNSHIFTED.includes(printed) ? printed >> 1 : printed;
}

/** The annotations that `sigrok-cli -P i2c` prints. The addresses and the data are enough. */
export function* parseSigrok(lines: readonly string[]): Generator<BusEvent> {
  let address: number | undefined;
  let bytes: number[] = [];

  for (const line of [...lines, "i2c-1: Stop"]) {
    const [name, value] = (SIGROK.exec(line)?.[1] ?? "").split(": ");
    if (name === "Data write") bytes.push(parseInt(value, 16));
    if (!/^(Address|Start|Stop)/.test(name)) continue;

    // A NACK does not drop a write: glass whose D2 is not wired takes everything and acknowledges nothing.
    if (address !== undefined && bytes.length > 0) yield { kind: "i2c", address, bytes: Uint8Array.from(bytes) };
    address = name === "Address write" ? addressOf(value) : undefined;
    bytes = [];
  }
}
