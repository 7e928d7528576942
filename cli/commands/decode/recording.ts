import { damaged } from "../../../support/files.ts";
import type { Pin } from "../../../hal/hal.ts";
import { type BusEvent, bytesOf } from "./event.ts";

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
