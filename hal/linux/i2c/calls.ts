/** The ways to make an I2C transaction through i2c-dev. */
import { Queue } from "../../../support/queue.ts";
import { tool } from "../../../support/runtime.ts";
import { writeDirectly } from "./direct.ts";
import { type Failure, Ring, type Write } from "./ring.ts";
import type { Call } from "./worker.ts";

const I2C_SMBUS = 0x0720;
/** SMBus transfer kinds. The one named "block data" is absent, because it puts its count on the wire. */
const SMBUS = { byte: 1, byteData: 2, i2cBlock: 8 };

/** The best that an adapter can write: any transaction, SMBus blocks, or one byte after the control byte. */
export type Capability = "plain" | "blocks" | "bytes";

let ring: Ring | null | undefined;
const ringTurns = new Queue();

async function inWorker(calls: Call[]) {
  const worker = await import("./worker.ts");
  return await worker.inWorker(calls);
}

/** One I2C_SMBUS call; `command` is the first byte on the wire. */
function smbus(fd: number, { read = 0, command = 0, size = SMBUS.byte, data = [] as number[] }): Call {
  const struct = new Uint8Array(16);
  const bytes = new Uint8Array(34);
  struct.set([read, command, 0, 0, size]);
  bytes.set(data);
  return { call: "ioctl", fd, request: I2C_SMBUS, struct, bytes, pointerAt: 8 };
}

function writeCall({ fd, bytes }: Write, capability: Capability): Call {
  // A view would take all of its buffer along to the worker.
  if (capability === "plain") return { call: "write", fd, bytes: bytes.slice() };

  const [command, ...data] = bytes;
  if (data.length === 0) return smbus(fd, { command });
  if (capability === "blocks") return smbus(fd, { command, size: SMBUS.i2cBlock, data: [data.length, ...data] });
  return smbus(fd, { command, size: SMBUS.byteData, data });
}

/** Makes a transaction of each write, all in one hand-off, up to the first that fails. */
export async function writeAll(writes: readonly Write[], capability: Capability): Promise<Failure | undefined> {
  if (capability === "plain") {
    if (tool.isRunning) return await writeDirectly(writes);
    if (ring === undefined) ring = Ring.open() ?? null;
    if (ring) return await ringTurns.run(() => ring!.write(writes));
  }

  const { failure } = await inWorker(writes.map((write) => writeCall(write, capability)));
  return failure;
}

export function readByte(fd: number, capability: Capability): Promise<{ byte?: number; failure?: Failure }> {
  return inWorker([capability === "plain" ? { call: "read", fd, bytes: new Uint8Array(1) } : smbus(fd, { read: 1 })]);
}
