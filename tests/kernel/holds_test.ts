/** Taps and holds on the kernel's GPIO lines, from the line to the glass. */
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { kernelTest } from "./boot.ts";

const PAGES = `mkdir -p /run/tmp/pages; echo 1 >/run/tmp/pages/a; echo 2 >/run/tmp/pages/b`;
const SHOW = "deno run --allow-all $GUEST/oled.js show /run/tmp/pages --keep --turn-every 999";
/** The first frame has been sent, so the buttons are being read. */
const READY = `await 'wire_so_far | grep -q "write 00.*af"'; sleep 5`;

/** Its contacts bounce each way. */
const hold = (line, seconds) => `fault toggle "${line} 5"; sleep ${seconds}; fault toggle "${line} 5"; sleep 1`;

async function assertShown({ wire }, ...texts) {
  const glass = (await afterLog("ssd1306-128x64", wire)).picture();
  assertEquals(texts.filter((text) => !findText(glass, text)), [], String(glass));
}

kernelTest("holds", [
  [
    "on Argon's case a tap turns the page, a short hold does nothing, and a long one runs the command once, even asleep",
    `${PAGES}; ${SHOW} --board argon-one-v5 --sleep-after 20 --on-hold 'echo ran >>/run/tmp/ran' & ${READY}
     ${hold(4, 0.2)}; ${hold(4, 2)}; test -e /run/tmp/ran && echo early
     sleep 25; ${hold(4, 7)}; kill $!; wait $!; cat /run/tmp/ran`,
    ({ code, stdout, stderr }) =>
      assertEquals([code, stdout, stderr], [0, '{"button":"next","action":"next","page":"a"}\nran\n', ""]),
  ],
  [
    "a command that fails shows on the panel and in the log",
    `export OLED_BUTTONS=next=9,select=10 OLED_ON_HOLD='echo Not allowed; false'
     ${PAGES}; ${SHOW} --bus i2c:1 & ${READY}; ${hold(10, 4)}; sleep 1; kill $!; wait $!`,
    async (result) => {
      assertEquals([result.stdout, result.stderr], ["", "oled: The command of --on-hold failed: Not allowed\n"]);
      await assertShown(result, "Failed", "Not allowed");
    },
  ],
  [
    "lines that are busy at the start are named, and are used once they are free",
    `deno run --allow-ffi $GUEST/buttons.js '{"buttons":{"a":9}}' >/run/tmp/holder & holder=$!
     await 'grep -q ready /run/tmp/holder'; ${PAGES}; ${SHOW} --bus i2c:1 --buttons 9 & ${READY}
     kill $holder; await 'grep -q free $CASE.stderr'; sleep 1; ${hold(9, 0.2)}; kill $!; wait $!`,
    ({ stdout, stderr }) => {
      assertMatch(stderr, /^oled: Running without buttons\. Line 9 .* held by "oled" \(process \d+\).* tried again/);
      assertMatch(stdout, /^{"button":"next"/);
    },
  ],
  [
    "a knob opens and leaves the thermostat's submenu",
    `deno run --allow-ffi --location http://localhost $GUEST/thermostat.js i2c:1 & ${READY}
     ${hold(27, 0.2)}; fault turn "17 18 2"; sleep 1; ${hold(27, 0.2)}; sleep 1; ${hold(27, 2)}
     fault turn "17 18 1"; sleep 1; ${hold(27, 0.2)}; sleep 1; kill -KILL $!`,
    (result) => assertShown(result, "Erase all?", "Yes"),
  ],
], { scripts: ["buttons", "../../../examples/thermostat"] });
