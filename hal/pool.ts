/** Opens what the panels of one program have in common: buses, bridges and lines. */
import { Queue } from "../support/queue.ts";

type Resource = Disposable | AsyncDisposable;

/** Things that are opened once for all their users, and closed after the last. One is opened or closed at a time. */
export class RefCountedPool {
  readonly #entries = new Map<string, { resource: Resource; users: number; stack: AsyncDisposableStack }>();
  readonly #queue = new Queue();

  /** Disposing of `stack` gives up this user's share. */
  share<T extends Resource>(stack: AsyncDisposableStack, key: string, open: () => T | Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      if (!this.#entries.has(key)) {
        const own = new AsyncDisposableStack();
        this.#entries.set(key, { resource: own.use(await open()), users: 0, stack: own });
      }

      const entry = this.#entries.get(key)!;
      entry.users++;
      stack.defer(() => this.#queue.run(() => this.#leave(key)));
      return entry.resource as T;
    });
  }

  async #leave(key: string): Promise<void> {
    const entry = this.#entries.get(key)!;
    entry.users--;
    if (entry.users > 0) return;

    this.#entries.delete(key);
    await entry.stack.disposeAsync();
  }
}

const common = new RefCountedPool();

export const share: RefCountedPool["share"] = (stack, key, open) => common.share(stack, key, open);
