/** Writes the machine's pages into the store, whether they show or not, so that their histories grow. */
import { Store } from "../../../screens/mod.ts";
import { LONGEST_TIMER_MS, systemClock } from "../../../support/clock.ts";
import type { Flags } from "../../flags/flags.ts";
import { machinePages } from "./pages.ts";

/** Just under the usual 2 seconds, so that a faster pace does not shorten the history. */
const HISTORY_STEP_MS = 1900;

export async function watchMachine(store: Store, flags: Flags, everyMs: number): Promise<{ stop(): void }> {
  const read = await machinePages(flags.pages!, flags);
  let pointDueAt = 0;
  let cancel: () => void;

  function write(): void {
    const now = performance.now();
    const addsPoints = now >= pointDueAt;
    if (addsPoints) pointDueAt = now + HISTORY_STEP_MS;
    store.replace(read(), { source: Store.MACHINE, addsPoints });
    cancel = systemClock.after(Math.min(everyMs, LONGEST_TIMER_MS), write);
  }

  write();
  return { stop: () => cancel() };
}
