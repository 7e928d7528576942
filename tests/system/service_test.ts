/** The package's whole life on a bare Debian, under a real systemd and a real kernel. Each case builds on the last. */
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, turned } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { ROOT, scratch } from "../helpers/tool.ts";
import { boot } from "../kernel/boot.ts";
import { bareDebian, buildPackage } from "./bare.ts";

const PANEL = "ssd1306-128x64";
const GUIDE = Deno.readTextFileSync(`${ROOT}docs/getting-started.md`);
const [SET_UP] = /(?<=^sudo )oled setup --board .*/m.exec(GUIDE);

const AS_JOB = "inside setpriv --reuid=job --regid=job --init-groups";
const SAME_SETTINGS = "inside cmp /etc/default/oled /root/before >&2";
const KEEP_SETTINGS = "inside cp /etc/default/oled /root/before";
const HOLD = `fault toggle "4 1"; sleep 5; fault toggle "4 1"`;
const NOTE = `it's "$HOME" \\ 100%`;

function succeeded({ code, stdout, stderr }) {
  assertEquals(code, 0, stdout + stderr);
}

const refused = (pattern) => ({ stdout, stderr }) => {
  assertMatch((stdout + stderr).replace(/\s+/g, " "), pattern);
  assertEquals(stderr.includes("differ"), false);
};

const showing = (text) => async (result) => {
  succeeded(result);
  const glass = (await afterLog(PANEL, result.wire)).picture();
  assertEquals(findText(glass, text), "lit", String(glass));
};

const casesFor = (root) => [
  [
    "installing starts nothing, and sends nothing",
    `chgrp 990 /dev/i2c-1; chmod 660 /dev/i2c-1; boot ${root}
     inside dpkg -i /mnt/first.deb && inside systemctl start oled && ! inside systemctl is-active oled; ${KEEP_SETTINGS}
     inside systemctl is-enabled oled`,
    ({ stdout, wire }) => assertEquals([/inactive\ndisabled\n$/.test(stdout), wire], [true, ""], stdout),
  ],
  [
    "setup changes nothing without root, a bus or a panel",
    `inside useradd -G oled job; ${AS_JOB} ${SET_UP}; inside oled setup --bus i2c:7
     fault absent 60; inside ${SET_UP}; fault absent 0; ${SAME_SETTINGS}; inside systemctl is-enabled oled`,
    refused(/disabled .*with sudo.* no \/dev\/i2c-7: enable I2C.* add --address 0x3d/),
  ],
  [
    "setup starts the display, and names a maker's service but leaves it running",
    `inside systemd-run --quiet --unit argononed sleep infinity
     inside sh -c 'echo "# mine" >>/etc/default/oled'; inside ${SET_UP} && lit && inside systemctl is-active argononed`,
    async (result) => {
      await showing("RAM")(result);
      assertMatch(result.stdout, /argononed is running[^]*\nactive\n$/);
    },
  ],
  [
    "it runs as its own user, with no warning, and the bus keeps its group",
    `ps -o uid= -p "$(pgrep -f js/main.js)" | grep -w "$(inside id -u oled)" >/dev/null && stat -c %g /dev/i2c-1
     inside journalctl -q -o cat -t oled; inside getfacl -c /dev/i2c-1 2>/dev/null | grep ^group::`,
    ({ stdout }) => assertEquals(stdout, "990\ngroup::rw-\n"),
  ],
  [
    "a member of the group writes a page, nobody else can, and it shows after a restart",
    `${AS_JOB} sh -c 'umask 077; echo Done >/var/lib/oled/Backup' &&
     ! inside setpriv --reuid=65534 --regid=65534 --clear-groups touch /run/oled/x &&
     inside systemctl restart oled && lit; inside oled setup --turn-every 9999 --dim-between '' >&2; lit`,
    showing("Backup"),
  ],
  [
    "a command needs no flags, and sends nothing with --out",
    `inside systemctl stop oled; start=$(cat /proc/wire | wc -c); inside oled text x --out /tmp/x.png && wire_so_far &&
     inside oled text Hi --font sans-10`,
    async (result) => {
      await showing("Hi")(result);
      assertEquals(result.stdout, "");
    },
  ],
  [
    "a value reaches the service unchanged, and the user's own line stays",
    `read -r command <<'END'\nprintf %s '${NOTE.replace("'", "'\\''")}' >/run/oled/.note; systemctl poweroff\nEND
     inside oled setup --on-hold "$command" >&2; lit; ${HOLD}; await 'inside journalctl -t oled | grep -q failed'
     inside cat /run/oled/.note; inside grep -c -e "^# mine" -e ^OLED_TURN_EVERY=9999 /etc/default/oled`,
    async (result) => {
      assertEquals(result.stdout, `${NOTE}2\n`);
      await showing("Failed")(result);
    },
  ],
  [
    "an upgrade keeps the settings, and restarts the service",
    `${KEEP_SETTINGS}; inside apt-get -q install /mnt/later.deb && lit && ${SAME_SETTINGS}`,
    showing("Backup"),
  ],
  [
    "once that is allowed, holding the button powers off, and the panel is dark",
    `inside /usr/lib/oled/allow-poweroff; inside setfacl -b /dev/i2c-1; sleep 5; ${HOLD}; await '! is_up'`,
    (result) => {
      succeeded(result);
      assertMatch(result.wire, /i2c 3c write 00(..)*ae(..)*\n(\d+ gpio .*\n)*$/);
    },
  ],
  ["the display starts at boot", `boot ${root}; lit`, showing("Backup")],
  [
    "it waits for a panel that is missing when it starts",
    `fault absent 60; inside systemctl restart oled; await 'inside journalctl -t oled | grep -q "No answer"'
     fault absent 0; start=$(cat /proc/wire | wc -c); lit`,
    showing("Backup"),
  ],
  [
    "a job shows a notice beside it, though it holds the reset line and its hours are dark",
    `inside oled setup --reset 23 --off-between 0-24 && sleep 5 && start=$(cat /proc/wire | wc -c) && {
       inside oled text Hi --font sans-10 --for 15 & lit; wire_so_far >$CASE.pins; wait $!
     }`,
    showing("Hi"),
  ],
  [
    "setup refuses a disk that the service cannot reach, warns of a line that is missing, and keeps the file's mode",
    `inside sh -c 'mkdir -p /root/disk; chgrp oled /etc/default/oled; chmod 640 /etc/default/oled'
     inside oled setup --pages disk:/root/disk; inside oled setup --buttons 99 --off-between ''
     inside stat -c '%a %G' /etc/default/oled`,
    refused(/buttons will not work\. .*99.* 640 oled .*could not reach \/root\/disk/),
  ],
  [
    "it reaches SPI and GPIO devices that are root's alone, and setup can run again while it holds their lines",
    `inside oled setup --board waveshare-1.3-hat --buttons '' && inside oled setup --contrast 9 && lit`,
    async (result) => {
      succeeded(result);
      const emulator = await afterLog("sh1106-128x64", result.wire, { dc: 24, reset: 25 });
      assertEquals([findText(turned(emulator.picture(), 180), "Backup"), emulator.state.contrast], ["lit", 9]);
    },
  ],
  [
    "purging stops it, and leaves nothing behind",
    `inside dpkg --purge oled >&2 && inside getfacl -c /dev/i2c-1 /dev/spidev0.0 /dev/gpiochip0 | grep '^user:[^:]'
     inside find /etc /run /var/lib /var/cache /usr/lib -name '*oled*' -not -path '/run/systemd/*' -not -path '/run/udev/*'
     pgrep -f js/main.js; inside systemctl poweroff; await '! is_up'`,
    ({ stdout, wire }) => assertEquals([stdout, / mode0 ae/.test(wire)], ["", true]),
  ],
];

Deno.test("the service", async (t) => {
  using folder = scratch();
  const { path } = folder;
  Deno.chmodSync(path, 0o755);
  await buildPackage(`${path}/first.deb`, "amd64");
  const root = await bareDebian(`${path}/root`, ["systemd-sysv", "udev", "dbus", "polkitd", "acl"]);
  await buildPackage(`${path}/later.deb`, "amd64");

  const cases = casesFor(root);
  const withFunctions = (command) => `. '${ROOT}tests/system/machine.sh'; ${command}`;
  const results = await boot(Object.fromEntries(cases.map(([title, command]) => [title, withFunctions(command)])));
  for (const [title, , check] of cases) await t.step(title, () => check(results[title]));
});
