/** `stats` on machines that are made up in namespaces: their mounts, sensors and networks. */
import { assert, assertEquals } from "../helpers/assert.ts";
import { MAIN, run, scratch } from "../helpers/tool.ts";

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
