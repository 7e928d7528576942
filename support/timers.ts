/**
 * Real timers. From 2.8, Deno's `setTimeout` is Node's, which takes 3 MB and 10 ms to load, and a third more CPU than a
 * wait on an atomic. So where that wait works, timers are built on it.
 */
import { isAtLeast, isDeno } from "./runtime.ts";

/** Before this version, the wait never ends. */
export const HAS_ATOMIC_WAIT: boolean = isDeno && isAtLeast("2.8.3");

interface Timer {
  readonly dueAt: number;
  task(): unknown;
}

const cell = HAS_ATOMIC_WAIT ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
const timers = new Set<Timer>();
/** When each wait that is under way ends. Timers share them, since even a cancelled wait takes memory until its end. */
const waits = new Set<number>();

async function waitForEarliest(): Promise<void> {
  let endsAt = Infinity;
  for (const { dueAt } of timers) endsAt = Math.min(endsAt, dueAt);
  if (endsAt >= Math.min(...waits)) return;

  waits.add(endsAt);
  await Atomics.waitAsync(cell!, 0, 0, Math.max(1, Math.ceil(endsAt - performance.now()))).value;
  waits.delete(endsAt);

  const now = Math.max(endsAt, performance.now());
  const due = [...timers].filter(({ dueAt }) => dueAt <= now).sort((a, b) => a.dueAt - b.dueAt);
  try {
    for (const timer of due) {
      // An earlier task may have cancelled it.
      if (timers.delete(timer)) timer.task();
    }
  } finally {
    waitForEarliest();
  }
}

/** A wait on an atomic does not stop a program from exiting, but an open port does. Returns a function to close it. */
export function keepAlive(): () => void {
  const channel = new MessageChannel();
  channel.port1.onmessage = () => {};
  return () => {
    channel.port1.close();
    channel.port2.close();
  };
}

function plainTimer(ms: number, task: () => unknown, keepsAlive: boolean): () => void {
  // Rounded down, it would fire early.
  const timer = setTimeout(task, Math.ceil(ms)) as number | { unref(): void };
  const cancel = () => clearTimeout(timer as number);
  if (keepsAlive) return cancel;

  // Older Denos' timers are numbers.
  if (typeof timer === "number") Deno.unrefTimer(timer);
  else timer.unref();
  return cancel;
}

/** Runs `task` once, after `ms`. Returns a function that cancels it. */
export function startTimer(ms: number, task: () => unknown, { keepsAlive }: { keepsAlive: boolean }): () => void {
  if (!HAS_ATOMIC_WAIT) return plainTimer(ms, task, keepsAlive);

  const release = keepsAlive ? keepAlive() : undefined;
  const timer = {
    dueAt: performance.now() + (ms || 0),
    task() {
      release?.();
      task();
    },
  };

  timers.add(timer);
  waitForEarliest();
  return () => {
    if (timers.delete(timer)) release?.();
  };
}
