import { assertPicture } from "../../mock/mod.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture } from "../helpers/bench.ts";
import { assertSucceeded, kernelTest, library } from "./boot.ts";

const PANEL = "ssd1306-128x32";
const TOOL = `--panel ${PANEL} --bus i2c:1`;
const PINS = { reset: 25, vddPin: 5, vccPin: 6 };
const PIN_FLAGS = "--reset 25 --vdd-pin 5 --vcc-pin 6";
const since = (pattern) => `await 'wire_so_far | grep -q "${pattern}"'`;

const signalled = (signal, flags = "") => `
  set -m; oled console ${TOOL} ${PIN_FLAGS} ${flags} <$INPUT & exec 3>$INPUT
  echo hi >&3; await 'wire_so_far | grep -A1 "write 00af" | grep -qv "write 00af"'; kill -${signal} $!; wait $! 2>/dev/null`;

async function assertPoweredDown(result) {
  assertSucceeded(result);
  const { violations, state } = await afterLog(PANEL, result.wire, PINS);
  assertEquals([violations, state.vcc, state.vdd], [[], false, false]);
  assertMatch(result.wire, /write 00ae8d10\n\d+ gpio 6 0\n\d+ gpio 25 0\n\d+ gpio 5 0\n/);
}

const bothShow = (first, second) => async (result) => {
  assertSucceeded(result);
  assertShows(await afterLog(PANEL, result.wire, { reset: 25, ...first }), textPicture(PANEL, "A9"));
  assertShows(await afterLog(PANEL, result.wire, { reset: 25, ...second }), textPicture(PANEL, "B9"));
  assertEquals(result.wire.match(/gpio 25 0/g).length, 1);
};

const stopsAtEachNack = (workers) => ({ stdout, wire }) => {
  assertEquals(stdout, `no-answer 6\nno-answer 121\nno-answer 110\n${workers} workers\n`);
  // What follows a failure is the next flush's recovery, and never the rest of the frame.
  assertEquals(wire.match(/(?<=nack\n\d+ i2c 3c write )..../g), ["00e3", "00e3"]);
};

kernelTest("the library holds its promises under a real kernel", [
  ["a script that forgets to close still exits", library("forget"), assertSucceeded],
  ["so it does without io_uring", `without_io_uring ${library("forget")}`, assertSucceeded],
  [
    "errno is right and the event loop keeps turning",
    library("errno"),
    ({ stdout }) => assertEquals(stdout, "no-answer 121 true\n"),
  ],
  ["a frame stops at a one-off fault, with its errno", library("oneOff", "all"), stopsAtEachNack(0)],
  ["a frame stops there without io_uring too", `without_io_uring ${library("oneOff", "all")}`, stopsAtEachNack(1)],
  [
    "the event loop turns all through a slow frame",
    library("turns", "all"),
    ({ stdout }) => assertEquals(stdout, "true true\n"),
  ],
  [
    "waiting for a slow bus does not count as iowait",
    `fault i2c_ms 100; ${
      library("busy", "all")
    } A '{ "bus": "i2c:1" }' $CASE.stop & await 'grep -q running $CASE.stdout'
     iowait() { read -r _ _ _ _ _ ticks _ </proc/stat; echo $ticks; }
     sleep 2; before=$(iowait); sleep 5; echo waited $(($(iowait) - before)); touch $CASE.stop; wait; fault i2c_ms 0`,
    // Of 500 ticks, nearly all would count.
    ({ stdout }) => assert(Number(/waited (\d+)/.exec(stdout)[1]) < 100, stdout),
  ],
  [
    "a restart by deno run --watch leaves no ring behind",
    `cp $GUEST/library.js /run/tmp/watched.js; deno run --quiet -A --watch /run/tmp/watched.js rings &
     await 'grep -q rings $CASE.stdout'; sleep 2; echo '// edited' >>/run/tmp/watched.js
     await '(($(grep -c rings $CASE.stdout) == 2))'; kill $!`,
    ({ stdout }) => assertEquals(stdout.match(/rings \d+/g), ["rings 3", "rings 3"]),
  ],
  ["two addresses share a bus and a reset line", library("addresses"), bothShow({ address: 0x3c }, { address: 0x3d })],
  ["two chip selects share D/C and reset", library("selects"), bothShow({ dc: 24, cs: 20 }, { dc: 24, cs: 21 })],
  // Deno opens the files of a cache that it can write whenever it likes, and those would count.
  ["1,000 opens and closes leak nothing", `DENO_DIR=/nowhere ${library("cycles", "all")}`, (result) => {
    assertSucceeded(result);
    const [first, last] = result.stdout.trim().split("\n");
    assertEquals(last, first);
    assertMatch(last, / 0$/);
  }],
], { scripts: ["library"] });

kernelTest("the tool holds its promises under a real kernel", [
  ...[0, 10, 18].map((
    after,
  ) => [
    `three NACKs after ${after} good writes are survived`,
    `nack ${after} 3; oled text ok ${TOOL} ${PIN_FLAGS}`,
    async (result) => {
      assertSucceeded(result);
      assertEquals(result.wire.match(/nack/g).length, 3);
      assertPicture(await afterLog(PANEL, result.wire, PINS), textPicture(PANEL, "ok"));
    },
  ]),
  ...["TERM", "INT", "HUP"].map((
    signal,
  ) => [`SIG${signal} powers down in order`, signalled(signal), assertPoweredDown]),
  [
    "a signal ends the tool on a stuck bus, with one more try at most",
    `oled stats --seconds 0.2 ${TOOL} & ${since("write 00af")}; sleep 1
    fault i2c_ms 1000; fault nack_errno 110; nack 0 9999; sleep 1.5; kill $!; start=$(cat /proc/wire | wc -c); wait $!
    wire_so_far | grep -c nack; nack -1 0; fault i2c_ms 0; fault nack_errno 121`,
    ({ stdout }) => assertMatch(stdout, /^[012]\n$/),
  ],
  ["--keep leaves the picture", signalled("TERM", "--keep"), async (result) => {
    assertSucceeded(result);
    assertShows(await afterLog(PANEL, result.wire, PINS), textPicture(PANEL, "hi"));
  }],
  [
    "--attach never darkens the panel",
    `oled text one ${TOOL} ${PIN_FLAGS} && oled text two --attach ${TOOL} ${PIN_FLAGS} && oled contrast 9 ${TOOL}`,
    async (result) => {
      assertSucceeded(result);
      const lit = [];
      const emulator = await afterLog(PANEL, result.wire, PINS, {
        onEvent: (_, each) => lit.push(each.picture().bytes.some(Boolean)),
      });

      assertShows(emulator, textPicture(PANEL, "two"));
      assert(!lit.slice(lit.indexOf(true)).includes(false));
      assertEquals(emulator.state.contrast, 9);
    },
  ],
  [
    "oled off powers down in order",
    `oled text one ${TOOL} ${PIN_FLAGS} && oled off ${TOOL} ${PIN_FLAGS}`,
    assertPoweredDown,
  ],
  [
    "an unplugged panel comes back",
    `
    oled console ${TOOL} <$INPUT & exec 3>$INPUT
    ${since("write 00af")}; sleep 1; nack 0 9999; echo back >&3
    await 'grep -q Lost $CASE.stderr'; sleep 3; nack -1 0; await 'grep -q "is back" $CASE.stderr'; exec 3>&-; wait $!`,
    async ({ code, stderr, wire }) => {
      assertEquals(code, 0);
      assertMatch(stderr, /^oled: Lost the panel.*No answer from 0x3c.*\noled: The panel is back\n$/);
      assertShows(await afterLog(PANEL, wire.slice(wire.lastIndexOf("nack"))), textPicture(PANEL, "back"));
    },
  ],
]);
