/** From a bus's name, such as "i2c:1", to an open adapter. */
import { checkRange } from "../support/checks.ts";
import { invalid, OledError } from "../support/errors.ts";
import { type Pins, withPins } from "./adapter.ts";
import type { Backend, OpenBackend, Request } from "./backend.ts";
import { i2cDevice } from "./framing/i2c.ts";
import { ADDRESSES, type I2cBus } from "./framing/i2c_bus.ts";
import { multiplexerChannel } from "./framing/multiplexer.ts";
import type { Adapter, BusKind } from "./hal.ts";
import { panelsView } from "./sharing.ts";
import { checkLinesDiffer, type LineName, type Wiring } from "./wiring.ts";

type Load = () => Promise<{ openBackend: OpenBackend }>;

/** Each backend loads only when its bus is named. A pattern captures the bus's kind, then its unit. */
const BACKENDS: readonly { pattern: RegExp; load: Load }[] = [
  { pattern: /^(i2c):(\d+)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^(spi3?):(\d+\.\d+)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^(8080|6800)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^ft(?:232|2232|4232)h:(i2c|spi3?)(?::([ab]))?$/, load: () => import("./usb/ftdi/backend.ts") },
  { pattern: /^ch341a?:(i2c|spi)$/, load: () => import("./usb/ch341.ts") },
  { pattern: /^mcp2221a?:(i2c)$/, load: () => import("./usb/mcp2221.ts") },
];

const EXAMPLES = "emulator, i2c:1, spi:0.0, spi3:0.0, 8080, 6800, ft232h:i2c, ft232h:spi, ft232h:spi3, ch341:i2c, " +
  "ch341:spi or mcp2221:i2c";

export function parseBus(bus = ""): { kind: BusKind; unit: string; load: Load } {
  for (const { pattern, load } of BACKENDS) {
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

async function openPins(backend: Backend, request: Request): Promise<Pins> {
  const panel = [request.bus, request.mux, request.address ?? ADDRESSES[0], request.cs].join(" ");
  const open = async (name?: LineName) => name === undefined ? undefined : panelsView(await backend.line(name), panel);
  const pins = { reset: await open(request.reset), vdd: await open(request.vddPin), vcc: await open(request.vccPin) };

  await pins.reset?.set(true);
  return pins;
}

/** Opens the adapter that a wiring names, with its bus if that is I2C. On failure, all that it took is released. */
export async function openAdapter(wiring: Wiring, nop?: number): Promise<{ adapter: Adapter; i2c?: I2cBus }> {
  const { kind, unit, load } = parseBus(wiring.bus);
  const request: Request = { ...wiring, kind, unit, nop };
  const mux = wiring.mux === undefined ? undefined : parseMux(wiring.mux);

  if (mux && kind !== "i2c") throw invalid(`A multiplexer is for I2C, not for ${wiring.bus}: leave out --mux`);

  if (wiring.hz !== undefined) checkRange("hz", wiring.hz, [1, 1e9]);
  checkLinesDiffer(wiring);

  await using stack = new AsyncDisposableStack();
  try {
    const { openBackend } = await load();
    const backend = await openBackend(request, stack);
    const { bus } = backend;

    let i2c: I2cBus | undefined;
    let adapter: Adapter;

    if ("writeData" in bus) {
      adapter = bus;
    } else {
      i2c = mux ? multiplexerChannel(bus, mux) : bus;
      adapter = i2cDevice(i2c, wiring.address ?? ADDRESSES[0]);
    }

    const pins = await openPins(backend, request);
    const held = stack.move();
    return { adapter: { ...withPins(adapter, pins), close: () => held.disposeAsync() }, i2c };
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw new OledError("permission", `Bus ${wiring.bus} needs Deno's FFI: run with --allow-ffi`, { cause });
  }
}
