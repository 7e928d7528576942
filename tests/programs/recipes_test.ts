/** The recipes of the manual, as they stand there. */
import { assert, assertEquals } from "../helpers/assert.ts";
import { findText } from "../helpers/screens.ts";
import { glassAfter, ROOT, run } from "../helpers/tool.ts";
import { tappedBus, until } from "./tapped_bus.ts";

const MANUAL = Deno.readTextFileSync(`${ROOT}docs/status.md`);

function recipe(title) {
  const section = MANUAL.split("### ").find((each) => each.startsWith(title));
  return [...section.matchAll(/```\w+\n([^`]*)```/g)].map(([, code]) => code);
}

/** Starts the display on a folder of its own, and gives a way to move a recipe there. */
function showFolder(bus) {
  const folder = `${bus.path}/pages`;
  Deno.mkdirSync(folder);
  bus.spawn(`show ${folder} --turn-every 0.5`);
  return (code) => code.replaceAll("/run/oled", folder).replaceAll("/proc/mdstat", `${bus.path}/mdstat`);
}

Deno.test("three cron jobs make three pages, and an alert while a drive is missing", async () => {
  await using bus = await tappedBus();
  const moved = showFolder(bus);
  const jobs = moved(recipe("Three cron jobs")[0]).replace(/^(\S+ ){5}/gm, "");
  assert(!jobs.includes("%"), "cron takes a percent sign for the end of the command");

  for (const [drives, texts] of [["[UU]", ["Uptime", "Free"]], ["[U_]", ["Drive failed"]], ["[UU]", ["clean"]]]) {
    Deno.writeTextFileSync(`${bus.path}/mdstat`, `976630464 blocks super 1.2 [2/2] ${drives}\n`);
    assertEquals((await run("env", ["-i", "PATH=/usr/bin:/bin", "sh", "-ec", jobs])).stderr, "");
    for (const text of texts) await bus.showsText(text);
  }
});

Deno.test("the Python program shows its page", async () => {
  await using bus = await tappedBus();
  bus.program(["python3", "-c", showFolder(bus)(recipe("Python")[0])]);
  await bus.showsText("Backups");
});

Deno.test("rooms come through a real mosquitto, with a history, and a silent one shows its age", async () => {
  await using bus = await tappedBus();
  const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  free.close();
  const port = String(free.addr.port);
  Deno.writeTextFileSync(`${bus.path}/mosquitto.conf`, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
  const broker = bus.program(["/usr/sbin/mosquitto", "-c", `${bus.path}/mosquitto.conf`]);
  await until(() => broker.stderr.includes("running"));

  const publish = (device, payload) =>
    run("mosquitto_pub", ["-h", "127.0.0.1", "-p", port, "-r", "-t", `zigbee2mqtt/${device}`, "-m", payload]);
  await publish("Lamp", '{"state": "ON"}');
  await publish("Bridge", "online");
  await publish("Kitchen", '{"temperature": 19.5, "linkquality": 87}');
  const [script] = recipe("Rooms from Zigbee2MQTT");
  const show = bus.program(["sh", "-c", script.replace("3600", "4")], { MQTT_PORT: port });
  await bus.showsText("19.5");

  await publish("Kitchen", '{"temperature": 21.299999237060547}');
  const page = { title: "Kitchen", rows: [{ big: "21.3 °C", chart: [19.5, 21.3] }] };
  const { glass } = await glassAfter(["show"], { input: JSON.stringify(page) });
  await until(async () => (await bus.glass()).picture().equals(glass));

  await publish("Garage", '{"temperature": 4}');
  for (const text of ["old", "Garage"]) await bus.showsText(text);
  assertEquals(show.stderr, "");
});

Deno.test("the line that a device's own JSON is answered with makes a page of it", async () => {
  const input = '{"temperature": 21.5, "contact": false, "update": {"state": "idle"}}';
  const [line] = /jq -c .*/.exec((await glassAfter(["show"], { input })).stderr);
  const { glass, stderr } = await glassAfter(["show"], { input: (await run("sh", ["-c", line], { input })).stdout });
  assertEquals([stderr, ...["21.5", "false", "idle"].map((text) => findText(glass, text))], ["", "lit", "lit", "lit"]);
});
