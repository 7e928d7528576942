/** From a bus's name, such as "i2c:1", to an open adapter. */
import { checkRange } from "../support/checks.ts";
import { invalid, OledError } from "../support/errors.ts";
import type { OpenBackend, OpenOptions, OpenRequest } from "./backend.ts";
import { i2cDevice } from "./framing/i2c.ts";
import { ADDRESSES, type I2cBus, withOtherAddress } from "./framing/i2c_bus.ts";
import { type Channel, multiplexerChannel } from "./framing/multiplexer.ts";
import type { Adapter, BusKind } from "./hal.ts";
import { withRequestedPins } from "./pins.ts";
import { checkLinesDiffer } from "./wiring.ts";

type Load = () => Promise<{ openBackend: OpenBackend }>;

/** Each backend loads only when its bus is named. A pattern captures the bus's kind, then its unit. */
const BACKENDS: readonly { pattern: RegExp; load: Load }[] = [
  { pattern: /^(i2c):(\d+)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^(spi3?):(\d+\.\d+)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^(8080|6800)$/, load: () => import("./linux/backend.ts") },
  { pattern: /^ft(?:232|2232|4232)h:(i2c|spi3?)(?::([ab]))?$/, load: () => import("./usb/ftdi/backend.ts") },
  { pattern: /^ch341a?:(i2c|spi)$/, load: () => import("./usb/ch341/backend.ts") },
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

function parseMux(mux: number | string): Channel {
  const match = /^(?:(0x[\da-f]+):)?(\d+)$/i.exec(String(mux));
  if (!match) throw invalid(`Cannot read the multiplexer channel "${mux}": write it as 2 or 0x71:2`);
  return {
    address: checkRange("A TCA9548A's address", Number(match[1] ?? 0x70), [0x70, 0x77]),
    channel: checkRange("A TCA9548A's channel", Number(match[2]), [0, 7]),
  };
}

export interface OpenedAdapter {
  readonly adapter: Adapter;
  /** Its bus, if that is I2C. */
  readonly i2c?: I2cBus;
  /** The clock that the bus really runs at, where that may not be the one that was asked for. */
  readonly hz?: number;
}

/** Opens the adapter that a wiring names. On failure, all that it took is released. */
export async function openAdapter(wiring: OpenOptions): Promise<OpenedAdapter> {
  const { kind, unit, load } = parseBus(wiring.bus);
  const channel = wiring.mux === undefined ? undefined : parseMux(wiring.mux);
  const request: OpenRequest = { ...wiring, kind, unit, channel };

  if (channel && kind !== "i2c") throw invalid(`A multiplexer is for I2C, not for ${wiring.bus}: leave out --mux`);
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
      i2c = channel ? multiplexerChannel(bus, channel) : bus;
      adapter = i2cDevice(i2c, wiring.address ?? ADDRESSES[0]);
    }

    const wired = await withRequestedPins(adapter, backend, request, stack);
    const held = stack.move();
    const abilities = {
      panelTurns: backend.turns,
      explainFailure: i2c && ((error: unknown) => withOtherAddress(error, i2c, wiring.address)),
      close: () => held.disposeAsync(),
    };
    return { adapter: { ...wired, ...abilities }, i2c, hz: backend.hz };
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw new OledError("permission", `Bus ${wiring.bus} needs Deno's FFI: run with --allow-ffi`, { cause });
  }
}
