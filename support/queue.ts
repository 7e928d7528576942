/** Runs jobs one at a time, in the order given. A failed job does not stop the next. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }
}

const queues = new WeakMap<object, Queue>();

/** The one queue for everybody who uses `resource`, such as a D/C line that two panels share. */
export function queueFor(resource: object): Queue {
  if (!queues.has(resource)) queues.set(resource, new Queue());
  return queues.get(resource)!;
}
