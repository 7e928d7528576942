/** The tool on the architecture that most users have, with a Raspberry Pi 5's page size. Structs and system calls differ there. */
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture } from "../helpers/bench.ts";
import { ROOT, run, scratch } from "../helpers/tool.ts";
import { DENO, denoBinary, succeeds } from "../package/outside.ts";
import { buildPackage } from "../system/bare.ts";
import { bundle } from "./boot.ts";

const PANEL = "ssd1306-128x64";
const TEXT = "F 7°C";

/** Each step leaves its part of the wire in a file of its name. */
const JOB = `
  mkdir -p /usr/lib; cp -R files/usr/lib/oled /usr/lib; cp -R files/etc /
  oled() { files/usr/bin/oled "$@"; }
  step() { name=$1; shift; start=$(cat /proc/wire | wc -c); "$@"; cat /proc/wire | tail -c +$((start + 1)) >$name; }
  beside() {
    mkfifo /tmp/input; oled console --bus i2c:1 </tmp/input & exec 3>/tmp/input
    until cat /proc/wire | tail -c +$((start + 1)) | grep -q 'write 00af'; do sleep 1; done
    oled text other --attach --bus i2c:1 3>&-; printf '${TEXT}' >&3; exec 3>&-; wait
  }

  tap() {
    touch events
    deno run --allow-ffi buttons.js '{ "buttons": { "ok": 9 } }' >events &
    for word in ready press; do
      until grep -q $word events; do sleep 1; done
      echo 9 1 >/sys/module/wiretap/parameters/toggle
    done
    wait
  }

  uname -m
  grep -m1 KernelPageSize /proc/self/smaps >pages
  ./compiled --version >started
  tap
  step i2c oled text '${TEXT}' --bus i2c:1 --reset 25
  step library deno run --allow-ffi library.js text '${TEXT}' ${PANEL}
  step spi oled text '${TEXT}' --bus spi:0.0 --dc 24 --cs 20 --reset 25
  step turns beside
  oled text x --bus i2c:1 --address 0x20
  oled stats --once --bus i2c:1`;

Deno.test("the arm64 package's tool runs under an arm64 kernel", async (t) => {
  using folder = scratch();
  await succeeds(folder.path, "dpkg-deb", ["-x", await buildPackage(`${folder.path}/oled.deb`, "arm64"), "files"]);
  for (const name of ["buttons", "library"]) {
    await bundle(`${ROOT}tests/kernel/guest/${name}.ts`, `${folder.path}/${name}.js`);
  }

  // Deno stands in for the base runtime, which would be a download. So the binary starts as Deno, and not as the tool.
  const compile = ["task", "compile", "--target", "aarch64-unknown-linux-gnu", "--output", `${folder.path}/compiled`];
  await succeeds(ROOT, DENO, compile, { DENORT_BIN: await denoBinary(folder.path, "2.9.6", "arm64") });

  const { code, stdout, stderr } = await run(`${ROOT}tests/kernel/rig/run_arm64`, [folder.path, JOB], {
    env: { RIG_SECONDS: "1500" },
  });
  assertEquals(code, 0, stdout + stderr);

  await t.step("what the compile task builds starts on 16K pages", async () => {
    assertMatch(await Deno.readTextFile(`${folder.path}/pages`), /\b16 kB/);
    assertMatch(await Deno.readTextFile(`${folder.path}/started`), /^deno .*aarch64/);
  });

  await t.step("errno comes through", () => {
    assertEquals(stdout, "aarch64\noled: No answer from 0x20 on /dev/i2c-1, but 0x3c answers: pass --address 0x3c\n");
  });

  await t.step("a button", async () => {
    assertMatch(await Deno.readTextFile(`${folder.path}/events`), /^ready\npress ok\n(repeat ok\n)*release ok\n$/);
  });

  const wirings = { i2c: { reset: 25 }, spi: { dc: 24, cs: 20, reset: 25 }, turns: {}, library: {} };
  for (const [name, wiring] of Object.entries(wirings)) {
    await t.step(name, async () => {
      const wire = await Deno.readTextFile(`${folder.path}/${name}`);
      assertShows(await afterLog(PANEL, wire, wiring), textPicture(PANEL, TEXT));
    });
  }
});
