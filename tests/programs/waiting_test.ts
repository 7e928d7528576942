/** Nothing waits for ever, or in silence. */
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { sleep, tappedBus, until } from "./tapped_bus.ts";

const STOPPED = /holds\s+\/dev\/i2c-1\s+and\s+may\s+be\s+stopped/;

Deno.test("a one-shot that a stopped program holds up says so, and gives up as busy; so does doctor", async () => {
  await using bus = await tappedBus();
  // One holds the panel's turn, and with it the lock of the whole bus.
  await bus.stopped("text held --mux 1");
  await bus.stopped("text kept --for 999 --address 0x3d");

  const lines = ["text x --mux 1", "text x --mux 2", "off --address 0x3d", "doctor --mux 1", "doctor --mux 2"];
  for (const { code, stdout, stderr } of await Promise.all(lines.map((line) => bus.run(line)))) {
    assertEquals(code, 1);
    assertMatch(stdout + stderr, /Waiting: another program/);
    assertMatch(stderr.slice(stderr.indexOf("Busy: ")), STOPPED);
  }
  assertEquals(bus.log(), "");
});

Deno.test("a one-shot waits out a --for of any length, and says what it waits for once", async () => {
  await using bus = await tappedBus();
  bus.spawn("text notice --for 14");
  await bus.shows("notice");

  const { code, stderr } = await bus.run("text next");
  assertEquals(code, 0);
  assertMatch(stderr, /^.*Waiting: another program keeps the panel on \/dev\/i2c-1.*\n$/);
  await bus.shows("next");
});

Deno.test("a stopped waiter blocks nobody, and has its turn once it goes on", async () => {
  await using bus = await tappedBus();
  const notice = bus.spawn("text notice --for 999");
  await bus.shows("notice");
  const waiter = bus.spawn("text waiter");
  await until(() => waiter.stderr.includes("Waiting"));
  waiter.kill("SIGSTOP");
  notice.kill("SIGKILL");

  const next = await bus.run("text next");
  assertEquals([next.code, next.stderr], [0, ""]);
  waiter.kill("SIGCONT");
  await bus.shows("waiter");
});

Deno.test("a signal ends a command that waits, at its start or later, and on a multiplexer too", async () => {
  await using bus = await tappedBus();
  const running = bus.spawn("console --mux 2");
  await until(() => bus.log().includes("write 00af"));
  await sleep(500);
  await bus.stopped("text held --mux 1");
  await running.type("x");

  for (const waiter of [running, bus.spawn("text x --hold --mux 1"), bus.spawn("text x --hold --mux 3")]) {
    await until(() => waiter.stderr.includes("Waiting"));
    waiter.kill("SIGINT");
    const { code, stderr } = await waiter.ended();
    assertEquals(code, 0);
    assertMatch(stderr, /^.*Waiting.*\n$/);
  }
});

Deno.test("a service outlasts a stopped program, and then shows what came meanwhile", async () => {
  await using bus = await tappedBus();
  const service = bus.spawn("console");
  await service.type("a");
  await bus.shows("a");
  const holder = await bus.stopped("text held");
  await service.type("b");
  await until(() => service.stderr.includes("Lost"));

  holder.kill("SIGKILL");
  await bus.shows("ab");
  await until(() => service.stderr.includes("is back"));
  assert(STOPPED.test(service.stderr));
});

Deno.test("a --for that is held up itself is not waited out", async () => {
  await using bus = await tappedBus();
  const keeper = bus.spawn("console --for 999 --mux 2");
  await until(() => bus.log().includes("write 00af"));
  await sleep(500);
  await bus.stopped("text held --mux 1");
  await keeper.type("x");
  await until(() => keeper.stderr.includes("Waiting"));

  const { code, stderr } = await bus.run("text x --mux 2");
  assertEquals([code, stderr.includes("keeps the panel")], [1, false]);
});

Deno.test("a connect that waits holds up no other, and its signal makes it reject as busy", async () => {
  await using bus = await tappedBus();
  bus.spawn("text notice --for 999");
  await bus.shows("notice");

  const { stdout } = await bus.script(`
    const options = { panel: "ssd1306-128x64", bus: "i2c:1" };
    const stopping = new AbortController();
    const waiting = oled.connect({ ...options, signal: stopping.signal });
    await oled.connect({ ...options, address: 0x3d });
    stopping.abort();
    await waiting.catch((error) => console.log(error.kind));`);
  assertEquals(stdout, "busy\n");
});
