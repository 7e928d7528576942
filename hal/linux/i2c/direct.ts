/** I2C writes on the calling thread. They cost the least, but hold up the event loop, so only the tool makes them. */
import { tool } from "../../../support/runtime.ts";
import { EINTR, ETIMEDOUT, libc, shouldYield, yieldToEventLoop } from "../libc.ts";
import type { Failure, Write } from "./ring.ts";

let isStuck = false;

function writeEach(writes: readonly Write[]): Failure | undefined {
  const { symbols, errno } = libc();
  for (const [index, { fd, bytes }] of writes.entries()) {
    const write = () => symbols.write(fd, bytes as Uint8Array<ArrayBuffer>, BigInt(bytes.length));
    let count = write();
    while (count < 0 && errno.getInt32() === EINTR) count = write();

    if (count < 0) return { index, errno: errno.getInt32() };
    if (count < bytes.length) return { index };
  }
  return undefined;
}

export async function writeDirectly(writes: readonly Write[]): Promise<Failure | undefined> {
  // Signals and buttons are heard between two frames, however closely those follow each other.
  if (shouldYield(0)) await yieldToEventLoop();
  // Each try on a stuck bus takes a second or more, and whoever sent a signal is waiting.
  if (isStuck && tool.signalCount > 0) return { index: 0, errno: ETIMEDOUT };

  const failure = writeEach(writes);
  isStuck = failure?.errno === ETIMEDOUT;
  return failure;
}
