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

const NETWORK = `add() {
    ip link add name $1 type veth peer name veth$1; ip link set $1 up; ip link set veth$1 up
    until ip link show $1 | grep -q 'state UP'; do sleep 0.1; done
  }`;

Deno.test("the address is no temporary, deprecated or link-local one, nor a VPN's by another table", async () => {
  const { pages } = await onMachine(`${NETWORK}
    add private; ip addr add 10.8.0.2/24 dev private; ip addr add fd00:8::2/64 dev private nodad
    ip route add default dev private table 51820; ip -6 route add default dev private table 51820 metric 1
    add eth0; echo 2 > /proc/sys/net/ipv6/conf/eth0/use_tempaddr; echo 0 > /proc/sys/net/ipv6/conf/eth0/accept_dad
    ip addr add 2001:db8::5/64 dev eth0 nodad mngtmpaddr; ip addr add 2001:db8:0:1::9/64 dev eth0 nodad preferred_lft 0
    stats network
    ip -6 route add default via fe80::1 dev eth0; stats network
    add usb0; ip addr add 169.254.7.7/16 dev usb0; ip route add default dev usb0; stats network
    add wlan0; ip addr add 192.168.1.40/24 dev wlan0; ip route add default via 192.168.1.1 metric 600
    add eth1; ip addr add 192.168.2.40/24 dev eth1; ip route add default via 192.168.2.1 metric 100; stats network`);
  assertEquals(pages.map(figureOf), ["2001:db8::5", "2001:db8::5", "2001:db8::5", "192.168.2.40"]);
});

Deno.test("an alias among 300 interfaces has both rates, and a wrong name is answered with those that exist", async () => {
  const { pages, stderr } = await onMachine(`${NETWORK}
    seq -f 'link add name veth-%g type veth' 150 | ip -batch -
    add eth0; ip addr add 10.0.0.5/24 dev eth0; ip addr add 10.0.1.5/24 dev eth0 label eth0:1
    stats network:eth0:1,network:veth-1,network:eht0,network:eth0:2`);

  assertEquals(pages.map(figureOf), ["10.0.1.5", "not connected", "not found", "not found"]);
  assertMatch(pages[0].rows.slice(1).map(({ label, value }) => `${label} ${value}`).join(), /^In .*B\/s,Out .*B\/s$/);
  assertMatch(stderr, /no interface "eht0": this machine has lo, .*eth0, eth0:1, .* more. Did you mean "eth0"/);
});
