/**
 * Locks on single bytes of a device file. Whoever may use the device may take them, and the kernel drops them with the
 * descriptor, so they work across users and outlast no crash.
 */
import { EACCES, EAGAIN, fcntl, hasErrno } from "../libc.ts";

/** These locks belong to the open file, so that two displays of one program also wait for each other. */
const OFD_GETLK = 36;
const OFD_SETLK = 37;
const TYPES = { shared: 0, exclusive: 1, none: 2 };
/** Offsets in a `struct flock`. */
const FLOCK = { type: 0, start: 8, length: 16, size: 32 };
/** How many bytes a region has. */
const REGION = 2 ** 32;

const struct = new Uint8Array(FLOCK.size);
const fields = new DataView(struct.buffer);

function request(fd: number, command: number, type: keyof typeof TYPES, start: number, length = 1): void {
  struct.fill(0);
  fields.setInt16(FLOCK.type, TYPES[type], true);
  fields.setBigInt64(FLOCK.start, BigInt(start), true);
  fields.setBigInt64(FLOCK.length, BigInt(length), true);
  fcntl(fd, command, struct);
}

/** Says whether the byte was free. */
export function tryLock(fd: number, byte: number, type: "shared" | "exclusive"): boolean {
  try {
    request(fd, OFD_SETLK, type, byte);
    return true;
  } catch (error) {
    if (hasErrno(error, EAGAIN, EACCES)) return false;
    throw error;
  }
}

export function unlock(fd: number, start: number, length = 1): void {
  request(fd, OFD_SETLK, "none", start, length);
}

export function isLockedByOthers(fd: number, start: number, length = 1): boolean {
  request(fd, OFD_GETLK, "exclusive", start, length);
  return fields.getInt16(FLOCK.type, true) !== TYPES.none;
}

/** The first byte of the region that belongs to one of the file's first bytes. */
export function regionOf(byte: number): number {
  return (1 + byte) * REGION;
}

/**
 * A lock that tells when it was taken, by its offset in a region. A program that is stopped keeps its locks, and this is
 * how the others know that it no longer runs.
 */
export class Heartbeat {
  readonly #fd: number;
  readonly #region: number;
  readonly #lastsMs: number;

  constructor(fd: number, region: number, lastsMs: number) {
    this.#fd = fd;
    this.#region = region;
    this.#lastsMs = lastsMs;
  }

  beat(): void {
    this.stop();
    tryLock(this.#fd, this.#now(), "shared");
  }

  stop(): void {
    unlock(this.#fd, this.#region, REGION);
  }

  /** Whether another program has beaten lately. */
  isAlive(): boolean {
    return isLockedByOthers(this.#fd, this.#now() - this.#lastsMs, 2 * this.#lastsMs);
  }

  /** Whether another program began to beat, and none has lately. */
  isStalled(): boolean {
    return isLockedByOthers(this.#fd, this.#region, REGION) && !this.isAlive();
  }

  /** Only the wall clock is the same in every program. A step in it costs one beat. */
  #now(): number {
    return this.#region + this.#lastsMs + Date.now() % (REGION / 2);
  }
}
