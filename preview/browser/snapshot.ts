/** What the page is told of an emulated panel. */
import { i2cHal } from "../../hal/framing/i2c.ts";
import { send, type Transfer } from "../../hal/hal.ts";
import { SAFE_WRITE } from "../../hal/linux/i2c/adapters.ts";
import { hexBytes } from "../../support/bytes.ts";
import type { EmulatedPanel } from "../watched.ts";

export interface PanelSnapshot {
  readonly id: string;
  readonly width: number;
  readonly height: number;
  /** Both are a `Bitmap`'s bytes, in base 64. */
  readonly glass: string;
  readonly resent: string;
  readonly yellow?: EmulatedPanel["yellow"];
  readonly lit: boolean;
  readonly contrast: number;
  /** The last frame on I2C, with addresses and control bytes. */
  readonly bytes: number;
  readonly clocks: number;
  /** Its transfers, a line for each. */
  readonly transfers: readonly string[];
  readonly violations: readonly string[];
}

export interface Snapshot {
  /** Differs between any two states, also of two runs. */
  readonly version: string;
  readonly panel?: PanelSnapshot;
  readonly buttons: readonly string[];
}

const MOST_LINES = 100;
const MOST_BYTES_SHOWN = 8;

async function onI2c(transfers: readonly Transfer[]): Promise<{ bytes: number; clocks: number }> {
  const total = { bytes: 0, clocks: 0 };

  function write({ length }: Uint8Array): void {
    // The address counts too. A byte takes 9 clocks, and START and STOP one each.
    total.bytes += length + 1;
    total.clocks += 9 * (length + 1) + 2;
  }

  await send(i2cHal({ write, maxWrite: SAFE_WRITE }), transfers);
  return total;
}

function lineFor({ kind, bytes }: Transfer): string {
  if (kind === "command" || bytes.length <= MOST_BYTES_SHOWN) return `${kind.padEnd(7)} ${hexBytes(bytes)}`;
  return `data    ${hexBytes(bytes.subarray(0, MOST_BYTES_SHOWN))} … ${bytes.length} bytes`;
}

export async function snapshotOf(watched: EmulatedPanel): Promise<PanelSnapshot> {
  const { panel: { id, width, height }, emulator, yellow, lastFrame } = watched;
  const { lit, contrast } = emulator.state;
  const violations = emulator.violations.slice(-MOST_LINES).map(({ kind, message }) => `${kind}: ${message}`);
  const transfers = lastFrame.slice(0, MOST_LINES).map(lineFor);
  if (lastFrame.length > MOST_LINES) transfers.push(`and ${lastFrame.length - MOST_LINES} more`);

  const pictures = { glass: watched.glass().bytes.toBase64(), resent: watched.resent().bytes.toBase64() };
  return { id, width, height, yellow, lit, contrast, transfers, violations, ...pictures, ...await onI2c(lastFrame) };
}
