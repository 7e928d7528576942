/** What the panels of one program have in common: buses, bridges and lines. */
import { Queue } from "../support/queue.ts";
import type { Line } from "./adapter.ts";

interface Entry {
  resource: Disposable | AsyncDisposable;
  users: number;
  stack: AsyncDisposableStack;
}

const entries = new Map<string, Entry>();
const queue = new Queue();

/**
 * Opens a bus, bridge or line once for all the panels of a program, and closes it after the last. Disposing of `stack`
 * gives up this user's share.
 */
export function share<T extends Disposable | AsyncDisposable>(
  stack: AsyncDisposableStack,
  key: string,
  open: () => T | Promise<T>,
): Promise<T> {
  return queue.run(async () => {
    if (!entries.has(key)) {
      const own = new AsyncDisposableStack();
      entries.set(key, { resource: own.use(await open()), users: 0, stack: own });
    }

    const entry = entries.get(key)!;
    entry.users++;

    stack.defer(() =>
      queue.run(async () => {
        entry.users--;
        if (entry.users > 0) return;

        entries.delete(key);
        await entry.stack.disposeAsync();
      })
    );
    return entry.resource as T;
  });
}

const wishes = new WeakMap<Line, Map<string, boolean>>();

/**
 * One panel's view of a reset or supply line that others may share: it goes low only when all of them want that. A
 * closed panel's wish stands, because its picture stays lit.
 */
export function panelsView(line: Line, panel: string): Line {
  if (!wishes.has(line)) wishes.set(line, new Map());
  const all = wishes.get(line)!;
  return {
    set(high) {
      all.set(panel, high);
      return line.set(all.values().some(Boolean));
    },
  };
}
