/** `stats` and `show` as they run. */
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { MAIN, run } from "../helpers/tool.ts";
import { sleep, tappedBus, until } from "./tapped_bus.ts";

const isLit = async (bus) => (await bus.glass()).state.lit;

/** From an hour ago until an hour from now. */
const NOW = [-1, 1].map((hours) => new Date(Date.now() + 3_600_000 * hours).toTimeString().slice(0, 5)).join("-");

Deno.test("at the end of input, show leaves a still screen lit, and goes on with pages that turn", async () => {
  await using bus = await tappedBus();
  const still = bus.spawn("show");
  await still.type('{"rows": ["Still"]}\n{"rows": ["Notice"], "seconds": 1}');
  await bus.showsText("Notice");
  assertEquals((await still.endInput()).code, 0);
  await bus.showsText("Still");

  const turning = bus.spawn("show --pages memory");
  await turning.type("21.5\n");
  const ending = turning.endInput();
  for (const text of ["21.5", "Memory"]) await bus.showsText(text);
  turning.kill("SIGTERM");
  assertEquals([(await ending).code, await isLit(bus)], [0, false]);
});

Deno.test("--sleep-after acts though the figures change, and a notice wakes the panel", async () => {
  await using bus = await tappedBus();
  const show = bus.spawn("show --sleep-after 1");
  await show.type("0\n");
  await until(() => isLit(bus));
  let count = 0;
  await until(async () => {
    await show.type(`${++count}\n`);
    return !await isLit(bus);
  });

  await show.type('{"rows": ["Door"], "seconds": 5}\n');
  await bus.showsText("Door");
});

Deno.test("--off-between and --dim-between act on every command that keeps running", async () => {
  for (const command of ["stats", "console", "text x --hold"]) {
    await using bus = await tappedBus();
    await using _dark = bus.spawn(`${command} --off-between ${NOW}`);
    await until(() => bus.log().includes("write 00ae8d10"));
    await sleep(300);
    assertEquals(await isLit(bus), false, command);
  }

  await using bus = await tappedBus();
  bus.spawn(`text x --hold --contrast 200 --dim-between ${NOW}`);
  await until(async () => await isLit(bus) && (await bus.glass()).state.contrast === 25);
  const { code, stderr } = await bus.run("stats --off-between night");
  assertEquals([code, stderr.includes("22:00-07:00")], [2, true]);
});

Deno.test("in a network where the first interface is unplugged, stats shows the address of the default route", async () => {
  const script = `
    add() { ip link add name $1 type veth peer name p$1; ip addr add $2 dev $1; ip link set $1 up; }
    stats() { sleep 1.5; '${Deno.execPath()}' run -qA '${MAIN}' stats --json; }
    add eth0 192.168.5.9/24; add docker0 172.17.0.1/16; add usb0 169.254.7.7/16; add wlan0 10.0.0.5/24
    ip addr add 192.168.1.40/24 dev wlan0 label wlan0:1
    for peer in pdocker0 pusb0 pwlan0; do ip link set $peer up; done
    ip route add default via 192.168.1.1; stats
    ip link set pwlan0 down; stats`;
  const { code, stdout, stderr } = await run("unshare", ["-rn", "sh", "-ec", script]);
  assert(code === 0, stderr);
  assertMatch(stdout, /"192.168.1.40"[^]*"169.254.7.7"/);
});

Deno.test("a disk that hangs says so, and stops neither the other pages nor the end", async () => {
  await using bus = await tappedBus();
  const stats = bus.spawn("stats --pages disk:/hangs,disk");
  for (const text of ["No answer", "Free"]) await bus.showsText(text);
  stats.kill("SIGTERM");
  assertEquals((await stats.ended()).code, 0);
});

Deno.test("set hours on an area leave the panel lit at the end, and show ends with its input while it is dark", async () => {
  await using bus = await tappedBus();
  await bus.run("text Hello");
  for (const command of ["text x", "stats"]) {
    await bus.run(`${command} --area 0,48,128,16 --for 0.5 --off-between ${NOW}`);
    assertEquals(await isLit(bus), true, command);
  }

  const show = bus.spawn(`show --off-between ${NOW}`);
  await show.type("21\n");
  assertEquals([(await show.endInput()).code, await isLit(bus)], [0, false]);
});

Deno.test("show touches no panel for bad input that is slow, and goes on when nobody reads its messages", async () => {
  await using bus = await tappedBus();
  const slow = await bus.program(["sh", "-c", "(sleep 2; echo {}) | oled show"]).ended();
  assertEquals([slow.code, bus.log()], [1, ""]);

  bus.program(["sh", "-c", "(yes {} | head -5000; echo 21.5; sleep 99) | oled show 2>&1 | sleep 99"]);
  await bus.showsText("21.5");
});

Deno.test("though nobody reads its messages, show outlasts a bus fault and ends with its input", async () => {
  await using bus = await tappedBus();
  const input = "yes {} | head -5000; cat";
  const shell = bus.program(["sh", "-c", `(${input}) | (oled show 2>&1; touch ${bus.path}/ended) | sleep 99`]);
  await shell.type("21.5\n");
  await bus.showsText("21.5");

  bus.fail();
  await shell.type("22\n");
  await sleep(1000);
  bus.mend();
  await shell.type("33\n");
  await bus.showsText("33");

  await shell.closeInput();
  await until(() => [...Deno.readDirSync(bus.path)].some(({ name }) => name === "ended"));
});

Deno.test("a signal that comes with the end of input still powers the panel down", async () => {
  for (const command of ["show", "console"]) {
    await using bus = await tappedBus();
    const program = bus.spawn(command);
    await program.type("21\n");
    await until(async () => (await bus.glass()).picture().bytes.some(Boolean));

    program.kill("SIGSTOP");
    await until(() => program.isStopped);
    await program.closeInput();
    for (const signal of ["SIGTERM", "SIGCONT"]) program.kill(signal);
    assertEquals([(await program.ended()).code, await isLit(bus)], [0, false], command);
  }
});

Deno.test("under nohup, stats outlasts a hangup and still powers down at SIGTERM", async () => {
  await using bus = await tappedBus();
  const words = ["stats", "--pages", "disk:/no such é ,memory"];
  // The shell's variable would tell of nohup too.
  const stats = bus.program(["env", "-u", "_", "nohup", "oled", ...words]);
  await bus.showsText("Not found");

  stats.kill("SIGHUP");
  await bus.showsText("Memory");
  stats.kill("SIGTERM");
  assertEquals([(await stats.ended()).code, await isLit(bus)], [0, false]);
});

Deno.test("a notice that has ended does not return with the next page", async () => {
  await using bus = await tappedBus();
  const show = bus.spawn("show");
  await show.type('{"rows": ["One"]}\n{"rows": ["Notice"], "seconds": 1}\n');
  await bus.showsText("Notice");
  await bus.showsText("One");

  const before = bus.log().length;
  await show.type('{"rows": ["Two"]}\n');
  await bus.showsText("Two");
  assertEquals(await bus.textsSince(before, ["Notice", "Two"]), ["Two"]);
});

Deno.test("stats --once fails if its frame does, and leaves an area asleep as other one-shots do", async () => {
  await using bus = await tappedBus();
  await bus.run("text lit");
  await bus.run("stats --once --for 1 --sleep-after 0.3 --area 0,0,128,32");
  assertEquals(await isLit(bus), false);

  const stats = await bus.stopped("stats --once --attach");
  bus.fail();
  stats.kill("SIGCONT");
  assertEquals((await stats.ended()).code, 1);
});
