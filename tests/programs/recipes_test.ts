/** The recipes of the manual, as they stand there. */
import { assertEquals } from "../helpers/assert.ts";
import { ROOT, run } from "../helpers/tool.ts";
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

Deno.test("systemd accepts the unit, whose variables and command show the overview", async () => {
  await using bus = await tappedBus();
  const unit = Deno.readTextFileSync(`${ROOT}examples/oled-stats.service`).replaceAll("/usr/local/bin", bus.path);
  const settings = [...unit.matchAll(/(OLED_\w+)=(\S+)/g)].map(([, name, value]) => [name, value]);
  bus.program(/^ExecStart=(.*)/m.exec(unit)[1].split(" "), Object.fromEntries(settings));
  await bus.showsText("RAM");

  Deno.writeTextFileSync(`${bus.path}/oled-stats.service`, unit);
  assertEquals(await run("systemd-analyze", ["verify", `${bus.path}/oled-stats.service`]), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});
