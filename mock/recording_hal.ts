import { hexBytes } from "../support/bytes.ts";
import { OledError } from "../support/errors.ts";
import type { Hal, Pin } from "../hal/hal.ts";

/** One call on a Hal. */
export type HalCall =
  & {
    /** When it was made, in milliseconds on the virtual clock. */
    readonly at: number;
    /** Set if it was made to fail: how many of its bytes got through. */
    readonly failedAfter?: number;
  }
  & (
    | { readonly method: "writeCommand" | "writeData"; readonly bytes: Uint8Array }
    | { readonly method: "setPin"; readonly pin: Pin; readonly high: boolean }
    | { readonly method: "delay"; readonly ms: number }
  );

/** How a call fails. */
export interface FailureOptions {
  /** How many of the write's bytes get through first. Default 0. */
  afterBytes?: number;
  /** How many matching calls fail. Default 1. */
  times?: number;
  /** What is thrown. Default: an `OledError` of kind "io". */
  error?: unknown;
}

function describe(call: HalCall): string {
  const failed = call.failedAfter === undefined ? "" : ` (failed after ${call.failedAfter} bytes)`;
  if (call.method === "delay") return `delay   ${call.ms} ms${failed}`;
  if (call.method === "setPin") return `pin     ${call.pin} ${call.high ? "high" : "low"}${failed}`;
  return `${call.method === "writeData" ? "data   " : "command"} ${hexBytes(call.bytes)}${failed}`;
}

/**
 * A Hal that records every call on a virtual clock, and fails the ones that you choose.
 *
 * ```ts
 * const hal = new RecordingHal();
 * await hal.writeCommand(Uint8Array.of(0xaf));
 * await hal.delay(100);
 * console.log(String(hal));
 * ```
 */
export class RecordingHal implements Hal {
  /** All that it was asked, in order. Empty it to start afresh. */
  readonly calls: HalCall[] = [];
  readonly #inner?: Hal;
  readonly #failures: (Required<FailureOptions> & { matches(call: HalCall, index: number): boolean })[] = [];
  #now = 0;

  /** Passes what gets through on to `inner`, such as an `Emulator`. */
  constructor(inner?: Hal) {
    this.#inner = inner;
  }

  /** The sum of all delays, in milliseconds. */
  get now(): number {
    return this.#now;
  }

  /** Makes a later call fail: the one that will have this index in `calls`, or the next that a function picks. */
  fail(which: number | ((call: HalCall) => boolean), options: FailureOptions = {}): void {
    const { afterBytes = 0, times = 1, error = new OledError("io", "This call was made to fail") } = options;
    const matches = typeof which === "number" ? (_: HalCall, index: number) => index >= which : which;
    this.#failures.push({ matches, afterBytes, times, error });
  }

  /** Calls off every failure that has not happened yet. */
  mend(): void {
    this.#failures.length = 0;
  }

  /** Records a copy of the bytes. */
  writeCommand(bytes: Uint8Array): Promise<void> {
    return this.#record({ method: "writeCommand", bytes: Uint8Array.from(bytes), at: this.#now });
  }

  /** Records a copy of the bytes. */
  writeData(bytes: Uint8Array): Promise<void> {
    return this.#record({ method: "writeData", bytes: Uint8Array.from(bytes), at: this.#now });
  }

  /** Records the level. */
  setPin(pin: Pin, high: boolean): Promise<void> {
    return this.#record({ method: "setPin", pin, high, at: this.#now });
  }

  /** Moves the virtual clock, without waiting. */
  delay(ms: number): Promise<void> {
    return this.#record({ method: "delay", ms, at: this.#now });
  }

  /** A line for each call. `oled decode` reads it. */
  toString(): string {
    return this.calls.map((call) => `${String(call.at).padStart(6)} ms  ${describe(call)}`).join("\n");
  }

  async #record(call: HalCall): Promise<void> {
    const failure = this.#failures.find(({ matches, times }) => times > 0 && matches(call, this.calls.length));
    if (failure) failure.times--;

    const failedAfter = failure && ("bytes" in call ? Math.min(failure.afterBytes, call.bytes.length) : 0);
    this.calls.push(failure ? { ...call, failedAfter } : call);

    if ("bytes" in call) {
      if (failedAfter !== 0) await this.#inner?.[call.method](call.bytes.subarray(0, failedAfter));
    } else if (!failure && call.method === "setPin") {
      await this.#inner?.setPin(call.pin, call.high);
    } else if (!failure && call.method === "delay") {
      this.#now += call.ms;
      await this.#inner?.delay(call.ms);
    }
    if (failure) throw failure.error;
  }
}
