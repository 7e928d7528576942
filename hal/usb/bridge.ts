/** What the bridges' drivers have in common. */
import { invalid, listOf, OledError } from "../../support/errors.ts";
import type { BackendLine, OpenRequest } from "../backend.ts";
import type { LineName } from "../wiring.ts";
import type { UsbInterface } from "./usb.ts";

/** Allowed on top of the time that the bytes themselves take. */
export const TIMEOUT_MS = 1000;

export function stalled(bridge: string): OledError {
  return new OledError("timeout", `The ${bridge} stopped answering: unplug it and plug it in again`);
}

/** Starts reading and then writes, since a bridge whose replies are not read stops taking commands, or worse. */
export async function exchange<T>(
  usb: UsbInterface,
  bytes: Uint8Array,
  timeoutMs: number,
  read: () => Promise<T>,
): Promise<T> {
  // Both are waited for, so that no transfer is left pending after a failure.
  const [reply, written] = await Promise.allSettled([read(), usb.write(bytes, timeoutMs)]);
  if (written.status === "rejected") throw written.reason;
  if (reply.status === "rejected") throw reply.reason;
  return reply.value;
}

/** Reads away what an earlier program or a failed transfer left. */
export async function drain(usb: UsbInterface): Promise<void> {
  for (let packets = 0; packets < 64; packets++) {
    if (!await usb.read(usb.packetSize, 10).then(() => true, () => false)) return;
  }
}

/** A bridge's spare pins, by the names that boards print. Panels that share a pin get the same `Line`. */
export class SparePins {
  readonly #lines = new Map<number, BackendLine>();

  /** `names` has an entry for each pin: its usual name, then others. `drive` makes a pin an output. */
  constructor(
    readonly bridge: string,
    readonly names: ReadonlyMap<number, readonly string[]>,
    readonly access: { drive(pin: number, high: boolean): Promise<void>; isHigh(pin: number): Promise<boolean> },
  ) {}

  number(name: LineName): number {
    for (const [pin, names] of this.names) if (names.includes(String(name).toUpperCase())) return pin;
    const spare = listOf([...this.names.values()].map(([usual]) => usual), "or");
    throw invalid(`The ${this.bridge} has no spare pin "${name}" on this bus: use ${spare}`);
  }

  line(name: LineName): Promise<BackendLine> {
    const pin = this.number(name);
    if (!this.#lines.has(pin)) {
      this.#lines.set(pin, { set: (high) => this.access.drive(pin, high), isHigh: () => this.access.isHigh(pin) });
    }
    return Promise.resolve(this.#lines.get(pin)!);
  }

  /** The pins that a request uses. It refuses one pin with two jobs, which a default or a second spelling can hide. */
  usedBy({ reset, vddPin, vccPin }: OpenRequest, ...others: (LineName | undefined)[]): number[] {
    const pins = [reset, vddPin, vccPin, ...others].flatMap((name) => name === undefined ? [] : [this.number(name)]);
    const twice = pins.find((pin, index) => pins.indexOf(pin) !== index);
    if (twice === undefined) return pins;

    throw invalid(
      `${this.names.get(twice)![0]} has two jobs (it may be the default for --cs or --dc): choose another pin`,
    );
  }
}

export function checkSameBus(bridge: string, open: string, wanted: string): void {
  if (open === wanted) return;
  throw new OledError("busy", `This ${bridge} is already open for ${open}: close that panel, or use another bridge`);
}
