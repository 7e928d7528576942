/** Buttons and an encoder on GPIO lines. The kernel debounces the buttons, and wakes a sleeping thread at each edge. */
import { invalid, listOf, OledError } from "../../../support/errors.ts";
import { ButtonQueue, type Buttons, type ButtonWiring, namesOf } from "../../buttons.ts";
import { EncoderDecoder } from "../../encoder.ts";
import type { LineName } from "../../wiring.ts";
import { deviceError } from "../device.ts";
import { checked, close, EINVAL, ENODEV, ENXIO, hasErrno, ioctl, libc, LIBRARY, O_CLOEXEC } from "../libc.ts";
import { GET_VALUES, lineConfig, locate, PULL_DOWN, PULL_UP, requestLines } from "./chips.ts";

const ACTIVE_LOW = 0x2n;
const INPUT = 0x4n;
const BOTH_EDGES = 0x30n;
const PULLS = { up: PULL_UP, down: PULL_DOWN, none: 0x400n };
const DEBOUNCE_ID = 3;
const BUTTON_DEBOUNCE_US = 10_000;

/** A `gpio_v2_line_event`. A line that is active when low "rises" as it is pressed. */
const EVENT = { size: 48, id: 8, offset: 12, rising: 1 };
const EVENTS_AT_ONCE = 256;
const POLLIN = 1;

const WAITING = {
  eventfd: { parameters: ["u32", "i32"], result: "i32" },
  poll: { parameters: ["buffer", "u64", "i32"], result: "i32", nonblocking: true },
} as const;

let waiting: Deno.DynamicLibrary<typeof WAITING> | undefined;

/** Lines of one chip that were requested together, so that their edges come in order. */
interface Group {
  readonly path: string;
  readonly fd: number;
  onEdge(offset: number, isActive: boolean): void;
}

function namesByChip(lines: Readonly<Record<string, LineName>>): Map<string, Map<number, string>> {
  const chips = new Map<string, Map<number, string>>();
  for (const [name, line] of Object.entries(lines)) {
    const { path, offset } = locate(String(line));
    const names = chips.get(path) ?? new Map<number, string>();
    if (names.has(offset)) {
      throw invalid(`Buttons ${names.get(offset)} and ${name} are both on line ${line}: give each its own`);
    }
    chips.set(path, names.set(offset, name));
  }
  return chips;
}

function requestInputs(path: string, offsets: readonly number[], flags: bigint, debounceUs: number): number {
  const config = lineConfig(INPUT | BOTH_EDGES | flags, offsets.length, { id: DEBOUNCE_ID, value: debounceUs });
  try {
    return requestLines(path, offsets, config);
  } catch (error) {
    const { cause } = error as Error;
    if (!hasErrno(cause, EINVAL, ENXIO, ENODEV)) throw error;

    const why = "another function has it, or it cannot signal edges";
    const message = `Line ${listOf(offsets, "or")} of ${path} cannot be a button, because ${why}: choose another line`;
    throw new OledError("unsupported", message, { cause });
  }
}

function* buttonGroups({ buttons = {}, activeHigh, pull }: ButtonWiring, queue: ButtonQueue): Generator<Group> {
  const flags = activeHigh ? PULLS[pull ?? "down"] : ACTIVE_LOW | PULLS[pull ?? "up"];
  for (const [path, names] of namesByChip(buttons)) {
    const fd = requestInputs(path, [...names.keys()], flags, BUTTON_DEBOUNCE_US);
    yield { path, fd, onEdge: (offset, isActive) => queue.set(names.get(offset)!, isActive) };
  }
}

function encoderGroup({ encoder, pull = "up" }: ButtonWiring, queue: ButtonQueue): Group {
  const a = locate(String(encoder!.a));
  const b = locate(String(encoder!.b));
  if (a.path !== b.path || a.offset === b.offset) {
    throw invalid("An encoder needs two different lines of one GPIO chip");
  }

  const fd = requestInputs(a.path, [a.offset, b.offset], PULLS[pull], 0);
  // A `gpio_v2_line_values`: the levels, then the mask.
  const values = new Uint8Array(16).fill(0b11, 8, 9);
  try {
    ioctl(fd, GET_VALUES, values);
  } catch (cause) {
    close(fd);
    throw deviceError(a.path, cause);
  }

  const decoder = new EncoderDecoder((values[0] & 1) !== 0, (values[0] & 2) !== 0, encoder);
  function onEdge(offset: number, isHigh: boolean): void {
    const turn = decoder.edge(offset === a.offset ? "a" : "b", isHigh);
    if (turn) { for (const isDown of [true, false]) queue.set(turn, isDown); }
  }
  return { path: a.path, fd, onEdge };
}

function readEdges({ path, fd, onEdge }: Group): void {
  const events = new DataView(new ArrayBuffer(EVENT.size * EVENTS_AT_ONCE));
  let length: number;
  try {
    length = checked(libc().symbols.read(fd, events.buffer, BigInt(events.byteLength)));
  } catch (cause) {
    throw deviceError(path, cause);
  }

  for (let at = 0; at < length; at += EVENT.size) {
    onEdge(events.getUint32(at + EVENT.offset, true), events.getUint32(at + EVENT.id, true) === EVENT.rising);
  }
}

async function listen(groups: readonly Group[], signal: AbortSignal): Promise<void> {
  waiting ??= Deno.dlopen(LIBRARY, WAITING);
  // Only a file that becomes readable can end the thread's wait.
  const alarm = checked(waiting.symbols.eventfd(0, O_CLOEXEC));
  const ring = () => libc().symbols.write(alarm, BigUint64Array.of(1n), 8n);
  signal.addEventListener("abort", ring);
  // The thread holds the lines while it waits, and outlives a restart by `deno run --watch`.
  addEventListener("unload", ring);

  try {
    while (!signal.aborted) {
      // Each `pollfd` is the descriptor, then what to wait for in the low half of a word and what came in the high.
      const polled = Int32Array.from([...groups.map(({ fd }) => fd), alarm].flatMap((fd) => [fd, POLLIN]));
      await waiting.symbols.poll(polled, BigInt(groups.length + 1), -1);

      for (const [index, group] of groups.entries()) {
        if (polled[2 * index + 1] >> 16 !== 0) readEdges(group);
      }
    }
  } finally {
    signal.removeEventListener("abort", ring);
    removeEventListener("unload", ring);
    close(alarm);
  }
}

export function openGpioButtons(wiring: ButtonWiring): Buttons {
  const groups: Group[] = [];
  const release = () => groups.forEach(({ fd }) => close(fd));
  const queue = new ButtonQueue(namesOf(wiring), { listen: (signal) => listen(groups, signal), close: release });

  try {
    for (const group of buttonGroups(wiring, queue)) groups.push(group);
    if (wiring.encoder) groups.push(encoderGroup(wiring, queue));
    return queue;
  } catch (cause) {
    release();
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw new OledError("permission", "Buttons need Deno's FFI: run with --allow-ffi", { cause });
  }
}
