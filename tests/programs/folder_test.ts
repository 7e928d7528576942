/** `oled show FOLDER` as it runs. */
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { findText } from "../helpers/screens.ts";
import { run } from "../helpers/tool.ts";
import { sleep, tappedBus, until } from "./tapped_bus.ts";

async function withFolder(flags = "") {
  const bus = await tappedBus();
  const folder = `${bus.path}/pages`;
  Deno.mkdirSync(folder);
  return Object.assign(bus, {
    folder,
    write: (name, text) =>
      Deno.writeTextFileSync(`${folder}/${name}`, typeof text === "string" ? text : JSON.stringify(text)),
    show: () => bus.spawn(`show ${folder} ${flags}`.trim()),
    has: async (text) => Boolean(findText((await bus.glass()).picture(), text)),
  });
}

Deno.test("files come, change and go, also after the folder is deleted, replaced or missing at first", async () => {
  await using bus = await withFolder("--turn-every 999");
  Deno.removeSync(bus.folder);
  const show = bus.show();
  await until(() => show.stderr.includes("Waiting for the folder"));

  for (const [text, leave] of [["First", "rm -r pages"], ["Second", "mv pages old"], ["Third", "rm pages/Job"]]) {
    Deno.mkdirSync(bus.folder);
    for (const line of ["New", text]) {
      bus.write("Job", `${line}\n`);
      await bus.showsText(line);
    }
    await run("sh", ["-c", leave], { cwd: bus.path });
    await until(async () => !await bus.has("Job"));
  }
});

Deno.test("the last good page stays while a slow job writes, with no message", async () => {
  await using bus = await withFolder();
  const forms = [["md0: clean\nmd1: clean\n", "md0: busy\n", "md1: Done\n"], [
    '{"rows": ["clean"]}',
    '{"rows": ["busy',
    '", "Done"]}',
  ]];
  const show = bus.show();

  for (const [before, first, second] of forms) {
    bus.write("RAID", before);
    await bus.showsText("clean");
    using file = Deno.openSync(`${bus.folder}/RAID`, { write: true, truncate: true });
    for (const part of ["", first]) {
      file.writeSync(new TextEncoder().encode(part));
      await sleep(1200);
      assertEquals([await bus.has("clean"), await bus.has("busy")], [true, false]);
    }
    file.writeSync(new TextEncoder().encode(second));
    await bus.showsText("Done");
  }
  assertEquals(show.stderr, "");
});

Deno.test("a bad file that is written again and again gets one message, and a link's target is followed", async () => {
  await using bus = await withFolder();
  Deno.writeTextFileSync(`${bus.path}/target`, "0\n");
  Deno.symlinkSync("../target", `${bus.folder}/Link`);
  const show = bus.show();

  for (const count of [111, 222, 333]) {
    bus.write("bad.json", { rows: [{ bar: count }] });
    Deno.writeTextFileSync(`${bus.path}/target`, `${count}\n`);
    await bus.showsText(String(count));
  }
  assertMatch(show.stderr, /^oled: .*bad.json, line 1, .*\n$/);
});

Deno.test("after a restart at night an alert lights the panel, and a notice does not show again", async () => {
  const hour = (offset) => (new Date().getHours() + 24 + offset) % 24;
  await using bus = await withFolder(`--off-between ${hour(-1)}-${hour(2)}`);
  bus.write("disk.json", { rows: ["Failed"], alert: true });
  bus.write("old.json", { rows: ["Earlier"], seconds: 999 });
  bus.write("Home", "Ready\n");
  bus.show();
  await bus.showsText("Failed");

  Deno.removeSync(`${bus.folder}/disk.json`);
  await bus.showsText("Ready");
  bus.write("new.json", { rows: ["Backup"], seconds: 999 });
  await bus.showsText("Backup");
});

Deno.test("a page grows stale, and the same content again is news", async () => {
  await using bus = await withFolder("--stale 2");
  bus.write("Job", "21\n");
  bus.show();
  await bus.showsText("old");
  bus.write("Job", "21\n");
  await until(async () => !await bus.has("old"));
});

Deno.test("a jump in the time of day marks no page", async () => {
  await using bus = await withFolder();
  bus.write("Job", "21\n");
  const jump = `const { now } = Date; Deno.addSignalListener("SIGUSR2", () => Date.now = () => now() + 1e10);`;
  Deno.writeTextFileSync(`${bus.path}/jump.js`, jump);
  const show = bus.spawn(`show ${bus.folder} --stale 600`, {}, ["--preload", `${bus.path}/jump.js`]);
  await bus.showsText("21");

  show.kill("SIGUSR2");
  await sleep(1000);
  bus.write("Job", "47\n");
  await bus.showsText("47");
  assertEquals(await bus.textsSince(0, ["old"]), []);
});

Deno.test("shorter text shows at once though its mode changes next, or its writer never ends a line", async () => {
  await using bus = await withFolder();
  bus.write("Job", "a: 1\nb: clean\n");
  bus.show();
  await bus.showsText("clean");
  await run("sh", ["-c", "printf 111 >Job; chmod 640 Job"], { cwd: bus.folder });
  await bus.showsText("111");

  using file = Deno.openSync(`${bus.folder}/Job`, { write: true });
  file.writeSync(new TextEncoder().encode("222"));
  await bus.showsText("222");
});

Deno.test("an alert comes back after another program has drawn on the panel, or turned it off", async () => {
  await using bus = await withFolder();
  bus.write("disk.json", { rows: ["Failed"], alert: true });
  bus.show();
  for (const line of ["text Done", "off"]) {
    await bus.showsText("Failed");
    await bus.run(line);
  }
  await bus.showsText("Failed");
});

Deno.test("a file's later pages stay while its writer is still at them", async () => {
  await using bus = await withFolder();
  const first = JSON.stringify({ id: "a", rows: ["Home"] });
  bus.write("f.json", `${first}\n${JSON.stringify({ rows: ["Failed"], alert: true })}`);
  bus.show();
  await bus.showsText("Failed");

  const file = Deno.openSync(`${bus.folder}/f.json`, { write: true, truncate: true });
  file.writeSync(new TextEncoder().encode(first));
  await sleep(1200);
  assertEquals(await bus.has("Failed"), true);
  file.close();
  await bus.showsText("Home");
});

Deno.test("a notice shows when it is moved in, however old, and only once as its file grows", async () => {
  await using bus = await withFolder();
  const notice = (text) => `${JSON.stringify({ rows: [text], seconds: 2 })}\n`;
  bus.write("Home", "Ready\n");
  bus.write(".new", notice("First"));
  Deno.utimeSync(`${bus.folder}/.new`, new Date(0), new Date(0));
  bus.show();
  await bus.showsText("Ready");
  Deno.renameSync(`${bus.folder}/.new`, `${bus.folder}/n.json`);
  await bus.showsText("First");
  await bus.showsText("Ready");

  const { length } = bus.log();
  Deno.writeTextFileSync(`${bus.folder}/n.json`, notice("Second").replace("2", "1"), { append: true });
  await bus.showsText("Second");
  await bus.showsText("Ready");
  assertEquals(await bus.textsSince(length, ["First"]), []);
});
