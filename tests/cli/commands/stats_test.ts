import { chooseAddress } from "../../../cli/commands/stats/address.ts";
import { clockRows } from "../../../cli/commands/stats/clock.ts";
import { traffic } from "../../../cli/commands/stats/interfaces.ts";
import { bytes, bytesRoundedUp, degrees, overviewRows } from "../../../cli/commands/stats/rows.ts";
import { chooseSensor, driveReader, sensors } from "../../../cli/commands/stats/sensors.ts";
import { pages } from "../../../screens/mod.ts";
import { testScreen } from "../../../testing/mod.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { findText, shows } from "../../helpers/screens.ts";
import { deno, glassAfter, MAIN, oled, ROOT, run, scratch } from "../../helpers/tool.ts";

const ALL = "overview,cpu,memory,disk,network,temperature,clock";
const ignore = Deno.build.os !== "linux";
const usage = { used: 1, total: 4 };

Deno.test("the overview fits one screen of 128x64, also with the shift's margin, and has no row for what is missing", async () => {
  const readings = {
    host: "a-long-host-name",
    address: "192.168.100.200",
    cpu: 1,
    history: [1, 2],
    memory: usage,
    disk: usage,
  };
  const rows = overviewRows({ ...readings, temperature: "100 °F" });
  for (const options of [{}, { shiftEveryMs: 60_000 }]) {
    await using app = await testScreen(pages([{ rows }]), options);
    assertEquals([shows(app, "192.168.100.200"), shows(app, "100 °F")], ["lit", "lit"]);
  }
  assertEquals(overviewRows({ history: [], memory: usage }), [{ icon: "memory", label: "RAM", bar: 0.25 }]);
});

Deno.test("stats --json prints each page as show reads it, and --out saves the first", async () => {
  const { stdout } = await oled(["stats", "--json"], { env: { OLED_PAGES: ALL } });
  assertEquals(JSON.parse(stdout).map(({ id }) => id).join(), ALL);

  const shown = await glassAfter(["show"], { input: stdout });
  assertEquals([shown.code, shown.stderr, findText(shown.glass, "RAM")], [0, "", "lit"]);
  assert(findText((await glassAfter(["stats", "--pages", "memory,cpu"])).glass, "Memory"));
});

Deno.test("a disk, an interface or a sensor that is missing stops no other page, and a wrong page is refused", async () => {
  const { code, stdout, stderr } = await oled([
    "stats",
    "--json",
    "--pages",
    "disk:/no/such,network:none0,temperature:x,disk",
  ]);
  assertEquals(code, 0);
  assertMatch(stdout, /Not found[^]*not found[^]*No sensor[^]*Free/);
  assertMatch(stderr, /no sensor "x"/);

  for (
    const [list, remedy] of [["memroy", /did you mean "memory"/], ["cpu:0", /write --pages cpu/], [",", /needs a page/]]
  ) {
    const refused = await oled(["stats", "--pages", list]);
    assertEquals([refused.code, remedy.test(refused.stderr)], [2, true], list);
  }
});

Deno.test("the address is the default route's, or else one with a carrier that is no container's", () => {
  const all = [["lo", "127.0.0.1"], ["docker0", "172.17.0.1"], ["eth0", "192.168.5.9"], ["usb0", "169.254.1.2"], [
    "wlan0",
    "fe80::1",
  ], ["wlan0", "192.168.1.40"]]
    .map(([name, address]) => ({ name, address }));
  const chosen = (routes, down) =>
    chooseAddress(all, routes.map((name) => ({ name, isMain: true })), (name) => !down.includes(name))?.address;

  assertEquals(chosen(["wlan0"], []), "192.168.1.40");
  assertEquals(chosen(["eth0", "wlan0"], ["eth0"]), "192.168.1.40");
  assertEquals(chosen([], []), "192.168.5.9");
  assertEquals(chosen([], ["eth0", "wlan0"]), "169.254.1.2");
  assertEquals(chosen([], ["eth0", "wlan0", "usb0"]), undefined);
});

function writeFiles(root, files) {
  for (const [path, inside] of Object.entries(files)) {
    Deno.mkdirSync(`${root}/${path}`, { recursive: true });
    for (const [name, text] of Object.entries(inside)) Deno.writeTextFileSync(`${root}/${path}/${name}`, `${text}\n`);
  }
}

Deno.test({
  name: "the processor's sensor is found by its name, and each of several with one name can be chosen",
  ignore,
}, () => {
  using folder = scratch();
  writeFiles(folder.path, {
    "thermal/thermal_zone0": { type: "acpitz", temp: "27800" },
    "thermal/thermal_zone1": { type: "cpu-broken", temp: "" },
    "hwmon/hwmon0": { name: "nvme", temp1_input: "35000" },
    "hwmon/hwmon0/device/nvme0n1": {},
    "hwmon/hwmon1": { name: "k10temp", temp1_input: "48500" },
    "hwmon/hwmon2": { name: "fan", fan1_input: "900" },
    "hwmon/hwmon10": { name: "k10temp", temp2_input: "51000" },
  });

  const all = sensors(folder.path);
  const names = [undefined, "NVMe", "/dev/nvme0n1", "k10temp", "k10temp:2", "hwmon10", "fan"];
  assertEquals(names.map((name) => chooseSensor(all, name)?.name), [
    "k10temp:1",
    "nvme0n1",
    "nvme0n1",
    "k10temp:1",
    "k10temp:2",
    "k10temp:2",
    undefined,
  ]);
  assertEquals(chooseSensor(all.slice(0, 1)), undefined);
});

Deno.test({ name: "a drive is read only while it works, so that it can spin down", ignore }, async () => {
  using folder = scratch();
  const setDrive = (degrees, sectors) =>
    writeFiles(folder.path, {
      "hwmon/hwmon0": { name: "drivetemp", temp1_input: 1000 * degrees },
      "hwmon/hwmon0/device/block/sda": { stat: `  9 0 ${sectors} 0 9 0 80 0` },
    });
  setDrive(30, 8);
  const read = driveReader(sensors(folder.path)[0]);

  const steps = [[0, 30, 8], [1, 31, 16], [6, 32, 24], [12, 33, 24], [600, 34, 24], [601, 35, 32]];
  const shown = [];
  for (const [minute, degrees, sectors] of steps) {
    setDrive(degrees, sectors);
    shown.push(await read(60_000 * minute));
  }
  assertEquals(shown, [30, 30, 32, 32, "idle", 35]);
});

Deno.test("sizes keep to three digits, and temperatures can be in Fahrenheit", () => {
  assertEquals([0, 999, 999.6, 9949, 9950, 1.5e12].map(bytes), ["0 B", "999 B", "1.0 kB", "9.9 kB", "10 kB", "1.5 TB"]);
  assertEquals([degrees(48.4), degrees(100, true)], ["48 °C", "212 °F"]);
});

Deno.test({ name: "traffic is counted in bytes, each way", ignore }, () => {
  using folder = scratch();
  const lines = [
    "Inter-|   Receive                                                |  Transmit",
    " face |bytes    packets errs drop fifo frame compressed multicast|bytes    packets errs drop fifo colls carrier compressed",
    "  eth0:12345678901 11 12 13 14 15 16 17 555000 21 22 23 24 25 26 27",
  ];
  Deno.writeTextFileSync(`${folder.path}/dev`, lines.join("\n"));
  assertEquals(traffic("eth0", `${folder.path}/dev`), { received: 12345678901, sent: 555000 });
});

Deno.test("clock:12 counts from 12 AM to 11 PM, and no other clock but 24 is taken", async () => {
  const shown = (time, isTwelveHour) => clockRows(new Date(`2026-03-01T${time}Z`), isTwelveHour);
  assertEquals(["00:05", "11:59", "12:00", "23:07"].map((time) => shown(time, true)[0].big), [
    "12:05 AM",
    "11:59 AM",
    "12:00 PM",
    "11:07 PM",
  ]);
  assertEquals(shown("00:05", false), [{ big: "00:05" }, { icon: "calendar", label: "Sun", value: "1 Mar" }]);

  assertMatch((await oled(["stats", "--json", "--pages", "clock:12"])).stdout, /"\d\d?:\d\d [AP]M"/);
  const refused = await oled(["stats", "--pages", "clock:13"]);
  assertEquals([refused.code, refused.stderr.includes("clock:12")], [2, true]);
});

Deno.test({ name: "the clock and the hours agree with date when TZ is a rule", ignore }, async () => {
  const env = { TZ: "AAA-5:45BBB,M3.5.0,M10.5.0/3" };
  const date = async () => (await run("date", ["+%H:%M"], { env })).stdout.trim();
  const hours = `import { hoursOf } from "${ROOT}cli/flags/options.ts";
    const date = hoursOf({ "off-between": "22-7" }).date();
    console.log([date.getHours(), date.getMinutes()].map((part) => String(part).padStart(2, "0")).join(":"));`;

  for (const args of [["run", "-qA", MAIN, "stats", "--json", "--pages", "clock"], ["eval", hours]]) {
    const before = await date();
    const [shown] = /\d\d:\d\d/.exec((await deno(args, { env })).stdout);
    assert([before, await date()].includes(shown), `date says ${before}, not ${shown}`);
  }
});

Deno.test({ name: "without the C library, the clock says once that it may be wrong", ignore }, async () => {
  const { stderr } = await deno(["run", "-q", "--allow-env", MAIN, "stats", "--json", "--pages", "clock"]);
  assertMatch(stderr, /^oled: The time may differ from date's.*--allow-ffi\n$/);
});

Deno.test("a disk's share and sizes are rounded up, as df rounds them", () => {
  const sizes = [0, 7, 1000, 1001, 9901, 10_001, 999_001, 4e12];
  assertEquals(sizes.map(bytesRoundedUp), ["0 B", "7 B", "1.0 kB", "1.1 kB", "10 kB", "11 kB", "1.0 MB", "4.0 TB"]);
  assertEquals([70, 71].map((used) => overviewRows({ disk: { used, total: 1000 } })[0].bar), [0.07, 0.08]);
});

Deno.test("an empty folder is not mounted and one with a file is a disk, with or without the C library", async () => {
  using folder = scratch();
  Deno.mkdirSync(`${folder.path}/raid`);
  const args = [MAIN, "stats", "--json", "--pages", `disk:${folder.path}/raid,disk:${folder.path}`];

  for (const permissions of [["-A"], ["-A", "--deny-ffi"]]) {
    const [empty, holding] = JSON.parse((await deno(["run", "-q", ...permissions, ...args])).stdout);
    assertEquals(empty.rows, [{ icon: "warning", label: "Not mounted" }]);
    assertMatch(holding.rows[0].big, /^\d+%$/);
  }
});

Deno.test("percentages are charted from 0 to 100, and memory that is available is not called free", async () => {
  const all = JSON.parse((await oled(["stats", "--json", "--pages", "overview,cpu,memory"])).stdout);
  const charts = all.flatMap(({ rows }) => rows.filter((row) => "chart" in row));
  assertEquals(charts.map(({ range }) => range), Array(3).fill([0, 100]));
  assertEquals(all[2].rows.slice(1).map(({ label }) => label), ["Available", "Used"]);
});
