/** What the package holds, and its tool on a bare system with no Node, Deno or network. */
import manifest from "../../deno.json" with { type: "json" };
import npmManifest from "../../package.json" with { type: "json" };
import { COMMANDS } from "../../cli/catalog.ts";
import { FLAGS } from "../../cli/flags/flags.ts";
import { BRIDGES } from "../../hal/usb/find.ts";
import { buildNullBus } from "../doubles/null_bus/build.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { ROOT, run, scratch } from "../helpers/tool.ts";
import { assertToolWorks, succeeds } from "../package/outside.ts";
import { bareDebian, buildPackage } from "./bare.ts";

/** The arguments of `unshare` that run a program in /tmp as nobody, with cron's environment and only a loopback. */
function asNobody(root) {
  const enter = `ip link set lo up; mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
    exec chroot --userspec=nobody:nogroup "$0" env -i -C /tmp PATH=/usr/bin:/bin HOME=/nonexistent "$@"`;
  return ["--net", "--mount", "sh", "-c", enter, root];
}

Deno.test("the Debian package", async (t) => {
  using folder = scratch();
  const { path } = folder;
  Deno.chmodSync(path, 0o755);
  const deb = await buildPackage(`${path}/oled.deb`, "amd64", { isCompressed: true });
  const files = `${path}/files`;
  await succeeds(path, "dpkg-deb", ["-x", deb, files]);

  await t.step("has the project's version, and satisfies lintian", async () => {
    assert((await succeeds(path, "dpkg-deb", ["-f", deb, "Version"])).startsWith(`${manifest.version}+`));
    await succeeds(path, "lintian", ["--allow-root", "--fail-on", "error,warning", deb]);
  });

  await t.step("has the licence of all that it carries, and no path of the machine that built it", async () => {
    const copyright = Deno.readTextFileSync(`${files}/usr/share/doc/oled/copyright`);
    const names = [...Object.keys(npmManifest.dependencies), "Deno authors", "Spleen", "Mozilla Public License"];
    assertEquals(names.filter((name) => !copyright.includes(name)), []);
    assertEquals((await run("grep", ["-rlIF", "-e", ROOT, "-e", "/deno/npm/", files])).stdout, "");
  });

  await t.step("has a manual page with every command and flag, and completes them", async () => {
    const page = await succeeds(path, "man", ["--warnings", "-l", `${files}/usr/share/man/man1/oled.1.gz`]);
    const words = [
      ...Object.keys(COMMANDS).map((name) => `oled ${name}`),
      ...Object.keys(FLAGS).map((name) => `--${name}`),
    ];
    assertEquals(words.filter((word) => !page.includes(word)), []);

    const script = `. ${files}/usr/share/bash-completion/completions/oled
      COMP_WORDS=(oled "$@") COMP_CWORD=$#; _oled; printf %s "\${COMPREPLY[*]}"`;
    const typed = [["se"], ["setup", "--on"], ["setup", "--board", "arg"], ["text", "--rotation", "2"], ["image", "a"]];
    const offers = await Promise.all(typed.map((words) => succeeds(path, "bash", ["-c", script, "bash", ...words])));
    assertEquals(offers, ["setup", "--on-hold", "argon-one-v5", "270", ""]);
  });

  await t.step("gives the service every USB bridge that has a driver", () => {
    const pattern = new RegExp(/'(\^PRODUCT=.*)'/.exec(Deno.readTextFileSync(`${files}/usr/lib/oled/devices`))[1]);
    const lines = Object.values(BRIDGES).flatMap(({ vendor, products }) =>
      products.map((product) => `PRODUCT=${vendor.toString(16)}/${product.toString(16)}/900`)
    );
    assertEquals(lines.filter((line) => !pattern.test(line)), []);
  });

  const root = await bareDebian(`${path}/root`, [deb, "libfreetype6", "libharfbuzz0b", "fonts-dejavu-core"]);
  const shell = (script) => succeeds(path, "unshare", [...asNobody(root), "sh", "-ec", script]);

  await t.step("draws for any user", async () => {
    await assertToolWorks(`${root}/tmp`, "unshare", [...asNobody(root), "oled"]);
    for (const command of ["qr é", "text 8 --font DejaVuSans.ttf", "stats --once", "demo", "test border"]) {
      assertMatch(await shell(`oled ${command} 2>errors; ! test -s errors`), /[█⣿]/, command);
    }
    assertMatch(await shell("oled stats --out a.gif; oled play a.gif"), /█/);
    assertMatch(await shell("oled doctor; oled panels; oled info topwin-96x16; oled help wiring"), /I2C buses/);
  });

  await t.step("takes input and controls a panel for any user", async () => {
    const input = { console: "Hi", show: "21.5", "decode -": "0 ms  command af" };
    for (const [command, text] of Object.entries(input)) {
      assertMatch(await shell(`echo '${text}' | oled ${command}`), /[┌─]/, command);
    }
    for (const command of ["clear", "contrast 9", "off", "on"]) await shell(`oled ${command}`);
  });

  await t.step("serves the browser's page", async () => {
    const fetching = `until exec 3<>/dev/tcp/127.0.0.1/8306; do sleep 0.1; done 2>/dev/null
      printf "GET / HTTP/1.0\\r\\nHost: 127.0.0.1:8306\\r\\n\\r\\n" >&3; cat <&3`;
    assertMatch(await shell(`oled text Hi --web 8306 & timeout 60 bash -c '${fetching}'; kill $!`), /<canvas/);
  });

  await t.step("setup in a chroot saves the settings, and takes no service for running", async () => {
    await buildNullBus(`${root}/bus.so`);
    // Where process 1 is hidden, systemctl cannot see that it is in a chroot, so it is told.
    const script = `mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
      exec chroot "$0" env SYSTEMD_OFFLINE=1 LD_PRELOAD=/bus.so NULL_BUS_DEV=/tmp /usr/bin/oled setup --bus i2c:1`;
    const { code, stderr } = await run("unshare", ["--mount", "sh", "-c", script, root]);
    assertEquals([code, stderr.match(/is (not )?running/g)], [1, ["is not running"]], stderr);
    assertMatch(Deno.readTextFileSync(`${root}/etc/default/oled`), /^OLED_BUS=i2c:1$/m);
  });
});
