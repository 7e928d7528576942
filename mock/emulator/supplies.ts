import type { Report } from "./controller.ts";

const SETTLE_MS = 100;

/** A board's two supplies, and the sheets' rules for them. One that is not switched is always on. */
export class Supplies {
  readonly #switched: readonly string[];
  readonly #report: Report;
  vdd: boolean;
  vcc: boolean;
  #vccChangedAt = -Infinity;

  constructor(switched: readonly string[], report: Report) {
    this.#switched = switched;
    this.#report = report;
    this.vdd = !switched.includes("vdd");
    this.vcc = !switched.includes("vcc");
  }

  set(supply: "vdd" | "vcc", on: boolean, { now, displayOn }: { now: number; displayOn: boolean }): void {
    if (!this.#switched.includes(supply) || this[supply] === on) return;

    this[supply] = on;
    if (supply === "vcc") {
      this.#vccChangedAt = now;
      if (on && !this.vdd) this.#report("power-order", "VCC went on while VDD was off");
      if (displayOn) this.#report("power-order", `VCC went ${on ? "on" : "off"} while the display was on`);
    } else if (!on) {
      if (this.vcc && this.#switched.includes("vcc")) this.#report("power-order", "VDD went off while VCC was on");
      else this.#checkWait(now, "VDD went off");
    }
  }

  displayGoesOn(now: number): void {
    if (this.vcc) this.#checkWait(now, "The display went on");
    else this.#report("power-order", "The display went on while VCC was off");
  }

  #checkWait(now: number, event: string): void {
    const waited = now - this.#vccChangedAt;
    if (waited < SETTLE_MS) {
      this.#report("missing-delay", `${event} ${Math.floor(waited)} ms after VCC, not ${SETTLE_MS}`);
    }
  }
}
