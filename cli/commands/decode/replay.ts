/** Tells a log's format, and plays its events to an emulator. */
import { withoutEscapes } from "../../../support/escapes.ts";
import { ADDRESSES } from "../../../hal/framing/i2c_bus.ts";
import type { Wiring } from "../../../hal/wiring.ts";
import { Emulator, type EmulatorOptions } from "../../../mock/mod.ts";
import type { Panel } from "../../../mod.ts";
import { hex } from "../../../support/bytes.ts";
import { FileError } from "../../../support/errors.ts";
import { type BusEvent, parseRecording, parseSigrok, RECORDING, SIGROK } from "./logs.ts";
import { KERNEL_RIG, parseKernelRig } from "./kernel_rig.ts";

/** A log is in the first format that one of its lines matches. */
const FORMATS = [
  { pattern: RECORDING, parse: parseRecording },
  { pattern: SIGROK, parse: parseSigrok },
  { pattern: KERNEL_RIG, parse: parseKernelRig },
];

/** What reached one panel, from a log in any of the three formats. Other lines are passed over. */
export function parseLog(text: string, wiring: Wiring = {}): BusEvent[] {
  // A log that was copied from a terminal or a web page has colours and odd spaces in it.
  const plain = text.includes("\x1b") ? withoutEscapes(text) : text;
  const lines = plain.split("\n").map((line) => line.replace(/\s+/g, " ").trim());
  const has = (format: RegExp) => lines.some((line) => format.test(line));
  const parse = FORMATS.find(({ pattern }) => has(pattern))?.parse;

  if (!parse) {
    const formats = "a RecordingHal's log, a kernel rig's log or sigrok-cli's I2C output";
    throw new FileError("unknown-format", `it is not ${formats}; decode a .sr file with sigrok-cli -P i2c first`);
  }

  const all = [...parse(lines, wiring)];
  const toPanel = all.filter((event) => event.kind === "i2c").find(({ address, bytes }) =>
    bytes.length > 1 && ADDRESSES.includes(address)
  );

  const address = wiring.address ?? toPanel?.address ?? ADDRESSES[0];
  const events = all.filter((event) => event.kind !== "i2c" || event.address === address);
  if (events.some((event) => "bytes" in event)) return events;

  const remedy = "check --address, or for a parallel bus --bus, --data, --dc and --wr or --rd";
  throw new FileError("empty", `it has no writes to a panel at 0x${hex(address)} or on another bus; ${remedy}`);
}

/** A Hal has no D/C or CS#, so the emulator cannot check these itself. */
function checkInputs({ state, violations }: Emulator, inputs: ReadonlyMap<string, boolean>, at: number): void {
  for (const [name, high] of inputs) {
    const message = `${name} was high while VDD was off`;
    if (!high || state.vdd || violations.some((each) => each.message === message)) continue;
    violations.push({ kind: "power-order", message, at });
  }
}

export async function play(emulator: Emulator, event: BusEvent): Promise<void> {
  if (event.kind === "i2c") await emulator.writeI2c(event.bytes);
  if (event.kind === "command") await emulator.writeCommand(event.bytes);
  if (event.kind === "data") await emulator.writeData(event.bytes);
  if (event.kind === "pin") await emulator.setPin(event.pin, event.high);
  if (event.kind === "delay") await emulator.delay(event.ms);
}

/** An emulator that has been through the events. A supply counts as switched if they ever move it. */
export async function replay(
  panel: Panel,
  events: readonly BusEvent[],
  options: EmulatorOptions & { onData?(count: number): void; onEvent?(event: BusEvent, emulator: Emulator): void } = {},
): Promise<Emulator> {
  const firstLevel = (pin: string) =>
    events.filter((event) => event.kind === "pin").find((event) => event.pin === pin)?.high;
  // A log that begins by switching VDD off was started with the panel already running.
  const switched = (["vdd", "vcc"] as const).filter((pin) =>
    pin === "vdd" ? firstLevel(pin) : firstLevel(pin) !== undefined
  );

  const emulator = new (class extends Emulator {
    override writeData(bytes: Uint8Array): Promise<void> {
      options.onData?.(bytes.length);
      return super.writeData(bytes);
    }
  })(panel, { switched, ...options });
  const inputs = new Map<string, boolean>();
  let now = 0;

  for (const event of events) {
    await play(emulator, event);
    if (event.kind === "input") inputs.set(event.name, event.high);
    if (event.kind === "delay") now += event.ms;
    if (event.kind === "pin" || event.kind === "input") checkInputs(emulator, inputs, now);
    options.onEvent?.(event, emulator);
  }
  return emulator;
}
