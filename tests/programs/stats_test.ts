/** `stats` on machines that are made up in namespaces: their mounts, sensors and networks. */
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { MAIN, ROOT, run, scratch } from "../helpers/tool.ts";

/**
 * Runs a script in a scratch folder, with mounts and a network of its own. There, `stats PAGES` runs the tool.
 * `pages` holds what each call printed, and `lines` what the script itself did.
 */
async function onMachine(script) {
  using folder = scratch();
  const stats = `stats() { '${Deno.execPath()}' run -qA '${MAIN}' stats --json --pages "$1" | tr -d '\\n'; echo; }`;
  const { code, stdout, stderr } = await run("unshare", ["-rmn", "sh", "-ec", `${stats}\n${script}`], {
    cwd: folder.path,
  });
  assert(code === 0, stderr);

  const lines = stdout.trim().split("\n");
  const pages = lines.filter((line) => line.startsWith("[")).flatMap((line) => JSON.parse(line));
  return { pages, lines: lines.filter((line) => !line.startsWith("[")), stderr };
}

const figureOf = ({ rows: [first] }) => first.big ?? first.value ?? first.label;

Deno.test("a disk has df's figures by its mount point, a bind mount, a folder on it, its device or a link", async () => {
  const { pages, lines } = await onMachine(`
    mkdir 'my disk' bound; mount -t tmpfs -o size=50m /dev/zero 'my disk'
    mkdir 'my disk/full' 'my disk/empty'; head -c 1100000 /dev/zero > 'my disk/full/file'
    mount --bind 'my disk/empty' bound; ln -s /dev/zero label; ln -s bound link
    df -H --output=pcent,avail,used bound | tail -1
    stats 'disk:my disk/,disk:bound,disk:link,disk:my disk/full,disk:/dev/zero,disk:label'`);

  assertEquals(lines[0].trim().split(/ +/), ["3%", "52M", "1.2M"]);
  assertEquals(
    pages.map(({ rows }) => rows.map((row) => row.big ?? row.value)),
    Array(6).fill(["3%", "52 MB", "1.2 MB"]),
  );
});

Deno.test("a disk that is not mounted never shows the figures of another", async () => {
  const { pages } = await onMachine(`
    mkdir -p empty covered 'was here/stray' etc
    mount -t tmpfs /dev/zero covered; mount -t tmpfs other covered
    printf '%s\\n' "LABEL=a $PWD/was\\\\040here/ ext4 nofail" > etc/fstab; touch 'was here/stray/file'; mount --bind etc /etc
    stats 'disk:empty,disk:/dev/full,disk:/dev/zero,disk:was here,disk:was here/stray,disk:covered,disk:/proc'`);
  assertEquals(pages.map(figureOf), [...Array(5).fill("Not mounted"), "0%", "Not a disk"]);
});

Deno.test("the clock agrees with date when the zone's file is a copy, or is named by its path", async () => {
  const { pages, lines } = await onMachine(`
    unset TZ; mkdir etc; cp -L /usr/share/zoneinfo/Asia/Kathmandu etc/localtime; cp -L /usr/share/zoneinfo/Asia/Tokyo zone
    mount --bind etc /etc
    date +%H:%M; stats clock; date +%H:%M
    export TZ=":$PWD/zone"; date +%H:%M; stats clock; date +%H:%M`);
  assertEquals(pages.map((page, at) => lines.slice(2 * at, 2 * at + 2).includes(figureOf(page))), [true, true]);
});

const SENSORS = `mount -t tmpfs none /sys/class; cd /sys/class
  sensor() { mkdir -p hwmon/$1/device/block/$4; echo $2 > hwmon/$1/name; echo $3 > hwmon/$1/temp1_input; }
  sensor hwmon0 drivetemp 31000 sda; sensor hwmon1 drivetemp 44000 sdb`;

Deno.test("temperature:drives shows every drive, hottest first, and one that hangs holds up no other", async () => {
  const { pages } = await onMachine(`${SENSORS}
    sensor hwmon2 drivetemp 0 sdc; rm hwmon/hwmon2/temp1_input; mkfifo hwmon/hwmon2/temp1_input
    sensor hwmon3 coretemp 60000; stats temperature:drives`);
  assertEquals(pages[0].rows.map(({ label, value }) => `${label} ${value}`), ["sdb 44 °C", "sda 31 °C", "sdc ?"]);
});

Deno.test("no drive is read that was not asked for, and a wrong name is answered with those that exist", async () => {
  const { pages, lines, stderr } = await onMachine(`${SENSORS}
    sensor hwmon2 coretemp 60000; touch -a -d @0 hwmon/*/temp1_input
    stats overview,temperature,temperature:sdb,temperature:sdz
    find hwmon -name temp1_input -atime +1`);

  assertEquals(pages.slice(1).map(figureOf), ["60 °C", "44 °C", "No sensor"]);
  assertEquals(lines, ["hwmon/hwmon0/temp1_input"]);
  assertMatch(stderr, /no sensor "sdz": this machine has sda, sdb and coretemp/);
});

/** A script that prints the pages 10 seconds on, by a clock of its own, after a command has run. */
const later = (list, command) =>
  `'${Deno.execPath()}' eval '
  import { machinePages } from "${ROOT}cli/commands/stats/pages.ts";
  const read = await machinePages("${list}", {});
  new Deno.Command("sh", { args: ["-ec", ${JSON.stringify(command)}] }).outputSync();
  const now = performance.now() + 10_000;
  performance.now = () => now;
  console.log(JSON.stringify(read()));'`;

Deno.test("a sensor that appears late is found", async () => {
  const { pages } = await onMachine(`${SENSORS}
    sensor hwmon2 coretemp 60000; mv hwmon/hwmon2 .
    ${later("temperature,temperature:coretemp", "mv hwmon2 hwmon")}`);
  assertEquals(pages.map(figureOf), ["60 °C", "60 °C"]);
});
