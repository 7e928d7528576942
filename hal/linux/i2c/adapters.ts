/** What sysfs says of an I2C adapter, and how long a write that makes safe. */
import { readStart, readText } from "../files.ts";

/** Under 256, so that a driver that keeps the length in a byte refuses a write rather than cutting it. */
export const SAFE_WRITE = 255;
/** Holds any frame. */
export const LONG_WRITE = 4096;
/** Below this clock, a long write could outlast the kernel's time-out of a second. */
const LONG_WRITE_HZ = 50_000;

const KNOWN = [
  // These two fail on longer writes without declaring a limit, and the first even reports success.
  { prefix: "CP2112 SMBus Bridge", limit: 61 },
  { prefix: "MCP2221 usb-i2c bridge", limit: 60 },
  // These have no limit: the Raspberry Pi's up to the 4, and the 5's.
  { prefix: "bcm2835", limit: LONG_WRITE },
  { prefix: "Synopsys DesignWare", limit: LONG_WRITE },
];

const sysfs = (path: string, file: string) => `/sys/bus/i2c/devices/${path.slice("/dev/".length)}/${file}`;

export function adapterName(path: string): string | undefined {
  return readText(sysfs(path, "name"));
}

/** The bus clock, where a device tree states it. */
export function busClock(path: string): number | undefined {
  const bytes = readStart(sysfs(path, "of_node/clock-frequency"));
  return bytes?.length === 4 ? new DataView(bytes.buffer).getUint32(0) : undefined;
}

/** The longest plain write to try. An adapter that declares a lower limit refuses, and then gets shorter ones. */
export function longestWrite(name = "", hz = LONG_WRITE_HZ): number {
  const limit = KNOWN.find(({ prefix }) => name.startsWith(prefix))?.limit ?? SAFE_WRITE;
  return hz < LONG_WRITE_HZ ? Math.min(limit, SAFE_WRITE) : limit;
}
