/** The recipes of the manual, as they stand there. */
import { assertPicture } from "../../mock/mod.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { glassAfter, ROOT, run } from "../helpers/tool.ts";
import { tappedBus, until } from "./tapped_bus.ts";

const MANUAL = Deno.readTextFileSync(`${ROOT}docs/status.md`);

function recipe(title) {
  const section = MANUAL.split("### ").find((each) => each.startsWith(title));
  return [...section.matchAll(/```\w+\n([^`]*)```/g)].map(([, code]) => code);
}

Deno.test("the shell loop shows its page", async () => {
  await using bus = await tappedBus();
  bus.program(["sh", "-c", ...recipe("A shell loop")]);
  await bus.showsText("Users");
});

Deno.test("the Python program shows its page", async () => {
  await using bus = await tappedBus();
  bus.program(["python3", "-c", ...recipe("Python")]);
  await bus.showsText("Backups");
});

Deno.test("what is published to a real mosquitto is shown", async () => {
  await using bus = await tappedBus();
  const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  free.close();
  const env = { MQTT_PORT: String(free.addr.port) };
  Deno.writeTextFileSync(`${bus.path}/mosquitto.conf`, `listener ${env.MQTT_PORT} 127.0.0.1\nallow_anonymous true\n`);

  const broker = bus.program(["/usr/sbin/mosquitto", "-c", `${bus.path}/mosquitto.conf`]);
  await until(() => broker.stderr.includes("running"));
  for (const line of recipe("MQTT")) bus.program(["sh", "-c", line], env);
  await bus.showsText("21.5");
});

async function assertUnitWorks(bus, unit, path) {
  const settings = [...unit.matchAll(/(OLED_\w+)=(\S+)/g)].map(([, name, value]) => [name, value]);
  bus.program(/^ExecStart=(.*)/m.exec(unit)[1].split(" "), Object.fromEntries(settings));
  await bus.showsText("RAM");
  assertEquals(await run("systemd-analyze", ["verify", path]), { code: 0, stdout: "", stderr: "" });
}

Deno.test("systemd accepts the unit, whose variables and command show the overview", async () => {
  await using bus = await tappedBus();
  const unit = Deno.readTextFileSync(`${ROOT}examples/oled-stats.service`).replaceAll("/usr/local/bin", bus.path);
  Deno.writeTextFileSync(`${bus.path}/oled-stats.service`, unit);
  await assertUnitWorks(bus, unit, `${bus.path}/oled-stats.service`);
});

const GUIDE = Deno.readTextFileSync(`${ROOT}docs/getting-started.md`);

Deno.test("the guide's commands find the panel, and show the border, a greeting and the status", async () => {
  const [install] = /^deno install .*/m.exec(GUIDE);
  assert(Deno.readTextFileSync(`${ROOT}README.md`).includes(install), "The README's line is the one that is tested");

  await using bus = await tappedBus();
  const [version, doctor, border, hello, stats] = GUIDE.match(/^oled .*/gm);
  const outputOf = async (line) => {
    const { code, stdout, stderr } = await bus.program(["sh", "-c", line]).ended();
    assertEquals(code, 0, stderr);
    return stdout;
  };

  assertMatch(await outputOf(version), /^oled \d/);
  assertMatch(await outputOf(doctor), /0x3c: answers/);
  await outputOf(border);
  assertMatch(String((await bus.glass()).picture()), /^#{128}\n[^]*\n#{128}$/);
  await outputOf(hello);
  assertPicture(await bus.glass(), (await glassAfter(["text", "Hello", "--largest"])).glass);
  bus.program(["sh", "-c", stats]);
  await bus.showsText("RAM");
});

Deno.test("the guide writes a unit that systemd accepts, and that shows the overview", async () => {
  await using bus = await tappedBus();
  const script = /^sudo (tee [^]*?\nEOF)$/m.exec(GUIDE)[1].replace("/etc/systemd/system", bus.path);
  const env = { USER: "root", HOME: bus.path };
  const { stdout: unit } = await run("sh", ["-c", script], { env });
  Deno.mkdirSync(`${bus.path}/.deno`);
  Deno.symlinkSync(bus.path, `${bus.path}/.deno/bin`);

  await assertUnitWorks(bus, unit, `${bus.path}/oled.service`);
});
