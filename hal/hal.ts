/** A control line: "reset" is RES#, and "vdd" and "vcc" are the logic and panel supply switches. */
export type Pin = "reset" | "vdd" | "vcc";

/** A way to wire a panel. "spi" has a D/C line; "spi3" sends D/C as a ninth bit. */
export type BusKind = "i2c" | "spi" | "spi3" | "8080" | "6800";

/**
 * All that a panel needs from its host. Any object with these four methods drives every panel. The bytes that it is
 * given may be a view on a larger buffer, so mind their `byteOffset`.
 */
export interface Hal {
  /** Sends opcodes and their arguments, with D/C low. */
  writeCommand(bytes: Uint8Array): Promise<void>;
  /** Sends bytes for the chip's RAM, with D/C high. */
  writeData(bytes: Uint8Array): Promise<void>;
  /** "reset" is the level of RES#; "vdd" and "vcc" are supply switches, true for on. Unwired: does nothing. */
  setPin(pin: Pin, high: boolean): Promise<void>;
  /** Waits at least this long, counted from when the earlier writes reached the panel. */
  delay(ms: number): Promise<void>;
}

/** A run of bytes at one level of D/C. */
export interface Transfer {
  /** The level of D/C. */
  readonly kind: "command" | "data";
  /** Never empty. A run of commands ends on a whole command. */
  readonly bytes: Uint8Array;
}

/** The price of one transfer of this many bytes, overheads included, in any one unit. */
export type Cost = (bytes: number) => number;

/**
 * What a program tells the others at its panel: that it has the panel open, that it keeps it for a time, that it has
 * moved the start line, or that it will put its own power or contrast back.
 */
export type Announcement = "present" | "kept" | "moved" | "power" | "contrast";

/** An idle program listens for announcements at least this often. */
export const ANNOUNCEMENT_POLL_MS = 1000;
/** An announcement stands for this long, so that every running program sees it and acts on it. */
export const ANNOUNCEMENT_LASTS_MS = 1250;

/** How a panel is shared with other programs. */
export interface Turns {
  /**
   * Waits until no other program has the panel, and says whether another may have written since this one's last turn.
   * With `mostMs` it may miss the turn. It rejects as "busy" if it is held up for too long.
   */
  take(mostMs?: number): Promise<"undisturbed" | "disturbed" | "missed">;
  release(): void;
  announce(announcement: Announcement, holds: boolean): void;
  /** Whether another program has announced it. */
  isAnnounced(announcement: Announcement): boolean;
}

/** How to get a lost panel back. */
export interface Reconnection {
  reopen(): Promise<Adapter>;
  onChange?(connected: boolean): void;
  /** Once this has aborted, a panel that is busy is an error, and not one to wait for. */
  readonly signal?: AbortSignal;
}

/**
 * Abilities that only this package's own adapters have.
 *
 * @internal
 */
export interface BuiltInAbilities {
  readonly panelTurns?: Turns;
  /** A display on an adapter that has this outlasts an unplugged panel. */
  readonly reconnection?: Reconnection;
  /** Improves the error of a panel that could not be opened, while the bus is still open. */
  explainFailure?(error: unknown): Promise<unknown>;
  /** The pins that have a line. Without this list, any pin may have one. */
  readonly wiredPins?: readonly Pin[];
  /** "fixed" where VDD has no switch, and "on" where an earlier program is known to have left it on. */
  vddState?(): Promise<"fixed" | "on" | "unknown">;
}

/** A {@link Hal} with optional abilities, which a display uses when they are there. */
export interface Adapter extends Hal, BuiltInAbilities {
  /** Lets a display refuse a panel that lacks this bus. */
  readonly busKind?: BusKind;
  /** Lets a display choose the cheapest writes. Without it, prices are those of I2C. */
  readonly cost?: Cost;
  /** Sends all of one update, so that the adapter can batch it. */
  writeFrame?(transfers: readonly Transfer[]): Promise<void>;
  /** Reads the chip's status byte. */
  readStatus?(): Promise<number>;
  /** Lets go of the bus and the lines. Closing the display calls it. */
  close?(): Promise<void>;
}

/** Sends an update as one batch where the adapter can, and transfer by transfer otherwise. */
export async function send(hal: Adapter, transfers: readonly Transfer[]): Promise<void> {
  if (transfers.length === 0) return;
  if (hal.writeFrame) return await hal.writeFrame(transfers);
  for (const { kind, bytes } of transfers) {
    if (kind === "command") await hal.writeCommand(bytes);
    else await hal.writeData(bytes);
  }
}

/** Whether setting any of these pins may move a line, and so has to be waited for. */
export function mayBeWired({ wiredPins }: Adapter, ...pins: Pin[]): boolean {
  return wiredPins?.some((pin) => pins.includes(pin)) ?? true;
}

/** The same adapter without `writeFrame`, so that each transfer goes out by itself. */
export function unbatched(hal: Adapter): Adapter {
  return {
    writeCommand: (bytes) => hal.writeCommand(bytes),
    writeData: (bytes) => hal.writeData(bytes),
    setPin: (pin, high) => hal.setPin(pin, high),
    delay: (ms) => hal.delay(ms),
    vddState: hal.vddState?.bind(hal),
    wiredPins: hal.wiredPins,
  };
}
