import { ADDRESSES } from "./address.ts";
import type { Board, OpenBoard, Request, Wiring } from "./board.ts";
import { hex } from "./bytes.ts";
import { checkRange, invalid, isKind, listOf, OledError } from "./errors.ts";
import type { Adapter, BusKind, Pin } from "./hal.ts";
import { type I2cBus, i2cDevice, probe } from "./i2c.ts";
import { multiplexerChannel } from "./multiplexer.ts";
import { viewOf } from "./shared.ts";
import { adapterOver, type Line } from "./wire.ts";

/** Each adapter loads only when its bus is named. */
const BOARDS: readonly [RegExp, () => Promise<{ openBoard: OpenBoard }>][] = [
  [/^(i2c):(\d+)$/, () => import("./linux/board.ts")],
  [/^(spi3?):(\d+\.\d+)$/, () => import("./linux/board.ts")],
  [/^(8080|6800)$/, () => import("./linux/board.ts")],
  [/^ft(?:232|2232|4232)h:(i2c|spi3?)(?::([ab]))?$/, () => import("./usb/ftdi/board.ts")],
  [/^ch341a?:(i2c|spi)$/, () => import("./usb/ch341.ts")],
  [/^mcp2221a?:(i2c)$/, () => import("./usb/mcp2221.ts")],
];

const EXAMPLES = "emulator, i2c:1, spi:0.0, spi3:0.0, 8080, 6800, ft232h:i2c, ft232h:spi, ft232h:spi3, ch341:i2c, " +
  "ch341:spi or mcp2221:i2c";

export function parseBus(bus = ""): { kind: BusKind; unit: string; load: () => Promise<{ openBoard: OpenBoard }> } {
  for (const [pattern, load] of BOARDS) {
    const match = pattern.exec(String(bus).toLowerCase());
    if (match) return { kind: match[1] as BusKind, unit: match[2] ?? "", load };
  }
  throw invalid(`Unknown bus "${bus}": use one like ${EXAMPLES}`);
}

function parseMux(mux: number | string): { address: number; channel: number } {
  const match = /^(?:(0x[\da-f]+):)?(\d+)$/i.exec(String(mux));
  if (!match) throw invalid(`Cannot read the multiplexer channel "${mux}": write it as 2 or 0x71:2`);
  return { address: Number(match[1] ?? 0x70), channel: Number(match[2]) };
}

function checkLinesDiffer(wiring: Wiring): void {
  const { dc, reset, vddPin, vccPin, cs, wr, rd, data = [] } = wiring;
  const names = [dc, reset, vddPin, vccPin, cs, wr, rd, ...data].filter((name) => name !== undefined)
    .map((name) => String(name).toUpperCase().replace(/^GPIO(?=\d+$)/, ""));
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) !== index));
  if (repeated.size > 0) throw invalid(`Line ${listOf([...repeated])} is named twice: give each pin its own line`);
}

/** An open adapter. */
export interface Link {
  readonly hal: Adapter;
  /** The bus, if it is I2C. */
  readonly i2c?: I2cBus;
  /** Improves a "no answer" with what the other address says. */
  explain(error: unknown): Promise<unknown>;
}

async function openPins(board: Board, request: Request): Promise<Partial<Record<Pin, Line>>> {
  const panel = [request.bus, request.mux, request.address ?? ADDRESSES[0], request.cs].join(" ");
  const pins: Partial<Record<Pin, Line>> = {};
  for (const [pin, name] of [["reset", request.reset], ["vdd", request.vddPin], ["vcc", request.vccPin]] as const) {
    if (name !== undefined) pins[pin] = viewOf(await board.line(name), panel);
  }
  await pins.reset?.set(true);
  return pins;
}

async function otherAnswers(bus: I2cBus, address: number, error: unknown): Promise<unknown> {
  const silent = `No answer from 0x${hex(address)} on `;
  if (!isKind(error, "no-answer") || !error.message.startsWith(silent)) return error;
  const answers = (candidate: number) => probe(bus, candidate).then(() => true, () => false);
  for (const other of ADDRESSES) {
    if (other === address || !await answers(other)) continue;
    const message = `${silent}${bus.name}, but 0x${hex(other)} answers: pass --address 0x${hex(other)}`;
    return new OledError("no-answer", message, { cause: error.cause });
  }
  return error;
}

/** Opens the adapter that a wiring names. If that fails, all that it took is released. */
export async function openLink(wiring: Wiring, nop?: number): Promise<Link> {
  const { kind, unit, load } = parseBus(wiring.bus);
  const request: Request = { ...wiring, kind, unit, nop };
  const address = wiring.address ?? ADDRESSES[0];
  const mux = wiring.mux === undefined ? undefined : parseMux(wiring.mux);
  if (mux && kind !== "i2c") throw invalid(`A multiplexer is for I2C, not for ${wiring.bus}: leave out --mux`);
  if (wiring.hz !== undefined) checkRange("hz", wiring.hz, [1, 1e9]);
  checkLinesDiffer(wiring);

  await using stack = new AsyncDisposableStack();
  try {
    const board = await (await load()).openBoard(request, stack);
    const root = kind === "i2c" ? await board.i2c() : undefined;
    const i2c = root && mux ? multiplexerChannel(root, mux) : root;
    const wire = i2c ? i2cDevice(i2c, address) : await board.wire();
    const pins = await openPins(board, request);
    const held = stack.move();
    return {
      hal: { ...adapterOver(wire, pins), close: () => held.disposeAsync() },
      i2c,
      explain: async (error) => i2c ? await otherAnswers(i2c, address, error) : error,
    };
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw new OledError("permission", `Bus ${wiring.bus} needs Deno's FFI: run with --allow-ffi`, { cause });
  }
}
