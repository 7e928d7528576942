/**
 * Locks on single bytes of a device file. Whoever may use the device may take them, and the kernel drops them with the
 * descriptor, so they work across users and outlast no crash.
 */
import { pause } from "../../../support/clock.ts";
import { EACCES, EAGAIN, fcntl, hasErrno } from "../libc.ts";

/** These locks belong to the open file, so that two displays of one program also wait for each other. */
const OFD_GETLK = 36;
const OFD_SETLK = 37;
const TYPES = { shared: 0, exclusive: 1, none: 2 };
/** Offsets in a `struct flock`. */
const FLOCK = { type: 0, start: 8, length: 16, size: 32 };

const FIRST_POLL_MS = 1;
const LONGEST_POLL_MS = 50;

const struct = new Uint8Array(FLOCK.size);
const fields = new DataView(struct.buffer);

function request(fd: number, command: number, byte: number, type: keyof typeof TYPES): void {
  struct.fill(0);
  fields.setInt16(FLOCK.type, TYPES[type], true);
  fields.setInt32(FLOCK.start, byte, true);
  fields.setInt32(FLOCK.length, 1, true);
  fcntl(fd, command, struct);
}

/** Says whether the byte was free. */
export function tryLock(fd: number, byte: number, type: "shared" | "exclusive" = "exclusive"): boolean {
  try {
    request(fd, OFD_SETLK, byte, type);
    return true;
  } catch (error) {
    if (hasErrno(error, EAGAIN, EACCES)) return false;
    throw error;
  }
}

export function unlock(fd: number, byte: number): void {
  request(fd, OFD_SETLK, byte, "none");
}

export function isLockedByOthers(fd: number, byte: number): boolean {
  request(fd, OFD_GETLK, byte, "exclusive");
  return fields.getInt16(FLOCK.type, true) !== TYPES.none;
}

/** A lock on two bytes: its own, and one for whoever is next, so that a busy holder cannot take it again and again. */
export class FairLock {
  readonly #fd: number;
  readonly #held: number;
  readonly #next: number;

  constructor(fd: number, firstByte: number) {
    this.#fd = fd;
    this.#held = firstByte;
    this.#next = firstByte + 1;
  }

  /** Says whether it was taken, which it is unless `givesUp` first. */
  async take(givesUp: (waitedMs: number) => boolean = () => false): Promise<boolean> {
    if (!isLockedByOthers(this.#fd, this.#next) && tryLock(this.#fd, this.#held)) return true;

    // A wait in the kernel could not be called off, so this one polls.
    const start = performance.now();
    try {
      while (!(tryLock(this.#fd, this.#next) && tryLock(this.#fd, this.#held))) {
        const waited = performance.now() - start;
        if (givesUp(waited)) return false;
        await pause(Math.min(LONGEST_POLL_MS, FIRST_POLL_MS + waited / 8));
      }
      return true;
    } finally {
      unlock(this.#fd, this.#next);
    }
  }

  release(): void {
    unlock(this.#fd, this.#held);
  }
}
