import { startTimer } from "../../support/timers.ts";
import { assertEquals } from "../helpers/assert.ts";
import { deno, ROOT } from "../helpers/tool.ts";

Deno.test("timers run in the order that they are due, and a cancelled one never", async () => {
  const ran = [];
  const start = (ms, task = () => ran.push(ms)) => startTimer(ms, task, { keepsAlive: true });

  await new Promise((resolve) => {
    start(NaN, () => {
      start(600, resolve);
      start(400);
      const cancel = start(300);
      start(200, cancel);
      start(1);
      start(0)();
    });
  });
  assertEquals(ran, [1, 400]);
});

Deno.test("a program waits for a timer that keeps it alive, and for no other", async () => {
  const { code, stdout } = await deno([
    "eval",
    `import { startTimer } from "file://${ROOT}support/timers.ts";
    startTimer(1e9, () => console.log("upkeep"), { keepsAlive: false });
    startTimer(1e9, () => console.log("cancelled"), { keepsAlive: true })();
    startTimer(50, () => console.log("awaited"), { keepsAlive: true });`,
  ]);
  assertEquals([code, stdout], [0, "awaited\n"]);
});

Deno.test("timers that are due together run without a wait between them", async () => {
  const ran = [];
  await new Promise((resolve) => {
    startTimer(-9, () => queueMicrotask(() => resolve(ran.push("wait"))), { keepsAlive: true });
    for (const name of ["a", "b"]) startTimer(-1, () => ran.push(name), { keepsAlive: true });
  });
  assertEquals(ran, ["a", "b", "wait"]);
});
