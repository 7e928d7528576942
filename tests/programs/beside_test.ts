/** The tool's commands beside each other. */
import { assertPicture } from "../../mock/mod.ts";
import { Bitmap, loadFont, TextConsole } from "../../mod.ts";
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { PANEL, sleep, tappedBus, until } from "./tapped_bus.ts";

Deno.test("a service's picture returns after every notice, however short", async () => {
  await using bus = await tappedBus();
  const service = bus.spawn("text service --hold");
  for (let round = 0; round < 3; round++) {
    await bus.shows("service");
    assertEquals((await bus.run("text notice --attach --for 0.01")).code, 0);
  }
  await bus.shows("service");

  service.kill("SIGSTOP");
  await bus.run("text notice --attach --for 0.01");
  service.kill("SIGCONT");
  await bus.shows("service");
  assertEquals(service.stderr, "");
});

Deno.test("--area lands on its own rows over a log that has scrolled, and moves no other", async () => {
  await using bus = await tappedBus();
  const expected = new Bitmap(128, 64);
  const model = new TextConsole(expected, { font: await loadFont("5x7") });
  const log = bus.spawn("console --font 5x7");
  for (let line = 0; line < 12; line++) {
    const text = `${line} ${(line * 7919 ** 3).toString(36)} ${(line * 104729 ** 2).toString(36)}\n`;
    model.write(text);
    await log.type(text);
    await until(async () => (await bus.glass()).picture().equals(expected));
  }
  assertMatch(bus.log(), /write 00a30040/);

  await bus.run("clear --area 0,0,128,8");
  expected.blit(new Bitmap(128, 8));
  assertPicture(await bus.glass(), expected);

  // A log that is stopped cannot put the start line back.
  await sleep(1500);
  for (const text of ["a\n", "b\n", "c\n"]) {
    await log.type(text);
    await sleep(300);
  }
  log.kill("SIGSTOP");
  assertMatch((await bus.run("clear --area 0,0,128,8")).stderr, /has scrolled this panel and is stopped/);
});

Deno.test("--area keeps the rest through a fault and a signal, and sets only the contrast that it names", async () => {
  await using bus = await tappedBus();
  await bus.run("text header --contrast 9");
  const part = bus.spawn("console --area 0,16,128,16 --contrast 70");
  const expected = textPicture(PANEL, "header");
  const showsExpected = () => until(async () => (await bus.glass()).picture().equals(expected));

  expected.text("a", 0, 16);
  await part.type("a");
  await showsExpected();

  bus.fail();
  expected.text("ab", 0, 16);
  await part.type("b");
  await until(() => part.stderr.includes("Lost"));
  bus.mend();
  await showsExpected();

  part.kill("SIGTERM");
  assertEquals((await part.ended()).code, 0);
  assertPicture(await bus.glass(), expected);
  assertEquals((await bus.glass()).state.contrast, 70);
});

Deno.test("a signal during a fault still powers the panel down, if the bus is back by then", async () => {
  await using bus = await tappedBus();
  const service = bus.spawn("console");
  await service.type("a");
  await bus.shows("a");

  bus.fail();
  await service.type("b");
  await until(() => service.stderr.includes("Lost"));
  await sleep(700);
  bus.mend();
  service.kill("SIGTERM");
  await service.ended();
  assertEquals((await bus.glass()).state.lit, false);
});

Deno.test("off, on and contrast last on a panel by itself, and say why they will not beside a program", async () => {
  await using bus = await tappedBus();
  await bus.run("text kept");
  const states = [];
  for (const line of ["contrast 9", "off", "on"]) {
    const { code, stderr } = await bus.run(line);
    const { lit, contrast } = (await bus.glass()).state;
    states.push([code, stderr, lit, contrast]);
  }
  assertEquals(states, [[0, "", true, 9], [0, "", false, 9], [0, "", true, 9]]);
  await bus.shows("kept");

  const beside = [
    ["text a --hold --area 0,0,128,16", []],
    ["text b --hold --area 0,0,128,16 --contrast 70", ["contrast 9"]],
    ["text c --hold --area 0,0,128,16 --dim-after 99", ["contrast 9"]],
    ["text d --hold --area 0,0,128,16 --sleep-after 99", ["on"]],
    ["console --attach", ["contrast 9", "on"]],
    ["text e --hold", ["contrast 9", "on", "off"]],
  ];
  for (const [service, undone] of beside) {
    const logged = bus.log().length;
    await using _running = bus.spawn(service);
    await until(() => bus.log().length > logged);
    await sleep(500);

    for (const line of new Set(["contrast 9", "on", ...undone])) {
      const { stderr } = await bus.run(line);
      assertMatch(stderr, undone.includes(line) ? /^.*Another program is driving this panel.*\n$/ : /^$/, service);
    }
  }
});
