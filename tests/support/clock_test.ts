import { VirtualClock } from "../../mock/mod.ts";
import { Sleeper } from "../../support/clock.ts";
import { assertEquals } from "../helpers/assert.ts";
import { deno, ROOT } from "../helpers/tool.ts";

Deno.test("a program waits for a timer that keeps it alive, and for no other", async () => {
  const { code, stdout } = await deno([
    "eval",
    `import { backgroundClock, systemClock } from "file://${ROOT}support/clock.ts";
    backgroundClock.after(1e9, () => console.log("upkeep"));
    systemClock.after(1e9, () => console.log("cancelled"))();
    systemClock.after(50, () => console.log("awaited"));`,
  ]);
  assertEquals([code, stdout], [0, "awaited\n"]);
});

Deno.test("a sleep that is cut short leaves no timer behind", async () => {
  const clock = new VirtualClock();
  const sleeper = new Sleeper(clock);
  for (const ms of [3_600_000, Infinity]) {
    const sleeping = sleeper.sleep(ms);
    sleeper.wake();
    await sleeping;
  }
  assertEquals(clock.pending, 0);
});
