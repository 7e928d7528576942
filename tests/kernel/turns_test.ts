/** Several programs at one panel. */
import { assertPicture } from "../../mock/mod.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture } from "../helpers/bench.ts";
import { assertSucceeded, failsWith, kernelTest } from "./boot.ts";

const PANEL = "ssd1306-128x32";
const TOOL = `--panel ${PANEL} --bus i2c:1`;

/** Other users cannot reach the test's own folder, so they get copies. */
const FOR_OTHERS =
  `chmod 1777 /run/tmp; cp -L $GUEST/{deno,oled.js,library.js} /run/tmp; chmod a+rx /run/tmp/{deno,*.js}
  chgrp 990 /dev/i2c-1; chmod 660 /dev/i2c-1`;
const runAs = (id, script) => `as_user ${id} /run/tmp/deno run --no-config --allow-ffi /run/tmp/${script}.js`;

const busy = (word, options) =>
  `deno run --allow-ffi --allow-read $GUEST/library.js busy ${word} '${
    JSON.stringify({ bus: "i2c:1", ...options })
  }' $CASE.stop`;
const running = (count) => `await '(($(grep -c running $CASE.stdout) == ${count}))'`;
/** A console that has shown "12:00", and has nothing more to do until it is written to on descriptor 3. */
const SERVICE = `
  oled console ${TOOL} <$INPUT & service=$!; exec 3>$INPUT
  printf 12:00 >&3; await 'wire_so_far | grep -A1 "write 00af" | grep -qv "write 00af"'; sleep 1`;

/** One user's clock ticks on after another user's notice. */
const clockAround = (flags) =>
  `${FOR_OTHERS}; ${runAs(1001, "library")} clock <$INPUT & exec 3>$INPUT; ${running(1)}
  ${runAs(1002, "oled")} text 'Door open' --attach ${TOOL} ${flags} 3>&-; exec 3>&-; wait $!`;

/** Each picture that the glass showed, with when it first did, in seconds. */
async function picturesOf(wire) {
  const pictures = [];
  let now = 0;
  await afterLog(PANEL, wire, {}, {
    onEvent(event, emulator) {
      if (event.kind === "delay") now += event.ms / 1000;
      else if (!pictures.at(-1)?.picture.equals(emulator.picture())) {
        pictures.push({ picture: emulator.picture(), at: now });
      }
    },
  });
  return pictures;
}

/** The rig is slow enough for any wait to be told of. */
const withoutWaits = (result) => ({ ...result, stderr: result.stderr.replace(/^oled: Waiting: .*\n/gm, "") });

const indexOf = (pictures, text) => pictures.findIndex(({ picture }) => picture.equals(textPicture(PANEL, text)));

/** The lines of a log that got through one channel of the multiplexer at 0x70. */
function throughChannel(wire, channel) {
  let open = 0;
  return wire.split("\n").filter((line) => {
    const [, selection] = /i2c 70 write (\w\w)/.exec(line) ?? [];
    if (selection) open = parseInt(selection, 16);
    return open & 1 << channel;
  }).join("\n");
}

kernelTest("programs take turns", [
  [
    "a running program resends everything after another user's notice",
    clockAround(""),
    async (result) => {
      assertSucceeded(result);
      assert(indexOf(await picturesOf(result.wire), "Door open") > 0);
      assertShows(await afterLog(PANEL, result.wire), textPicture(PANEL, "12:01"));
    },
  ],
  [
    "an update never lands inside another's, and a busy program does not starve the other",
    `fault i2c_ms 20; ${busy("A", { pageMode: true })} & ${running(1)}
    oled text B --attach ${TOOL}; code=$?; touch $CASE.stop; wait; fault i2c_ms 0; exit $code`,
    async (result) => {
      assertSucceeded(result);
      assert(indexOf(await picturesOf(result.wire), "B") > 0);
      assertShows(await afterLog(PANEL, result.wire), textPicture(PANEL, "A"));
    },
  ],
  [
    "two programs on two channels of a multiplexer each reach only their own panel",
    `fault i2c_ms 2; ${busy("A", { mux: 0 })} & ${busy("B", { mux: 5 })} & ${running(2)}
    sleep 2; touch $CASE.stop; wait; fault i2c_ms 0`,
    async (result) => {
      assertSucceeded(result);
      assertShows(await afterLog(PANEL, throughChannel(result.wire, 0)), textPicture(PANEL, "A"));
      assertShows(await afterLog(PANEL, throughChannel(result.wire, 5)), textPicture(PANEL, "B"));
      assertMatch(result.wire, /^(\d+ i2c 70 write (01|20)\n(\d+ i2c 3c .*\n)+\d+ i2c 70 write 00\n)+$/);
    },
  ],
  [
    "a program on another panel of the bus causes no resend",
    clockAround("--address 0x3d"),
    (result) => {
      assertSucceeded(result);
      assertEquals(result.wire.match(/i2c 3c write 00e3/g).length, 1);
    },
  ],
  [
    "--for keeps the panel, and then even an idle program's picture is back",
    `${SERVICE}; oled text 'Backup done' --for 4 ${TOOL} 3>&-
    await '(($(wire_so_far | grep -c "write 00af") >= 3))'; exec 3>&-; wait $service`,
    async (result) => {
      assertSucceeded(withoutWaits(result));
      const pictures = await picturesOf(result.wire);
      const notice = indexOf(pictures, "Backup done");
      assert(pictures[notice + 1].at - pictures[notice].at >= 3.9);
      assertShows(await afterLog(PANEL, result.wire), textPicture(PANEL, "12:00"));
    },
  ],
  [
    "a program that waits can be stopped, and one that is killed leaves nothing locked",
    `${SERVICE}; oled text kept --for 999 ${TOOL} 3>&- & keeper=$!
    await '(($(wire_so_far | grep -c "write 00af") == 2))'; sleep 3
    kill $service; wait $service || exit; kill -KILL $keeper; wait $keeper 2>/dev/null; oled text next --attach ${TOOL}`,
    async (result) => {
      assertSucceeded(withoutWaits(result));
      assertEquals(result.wire.match(/write 00ae8d10/g), null);
      assertPicture(await afterLog(PANEL, result.wire), textPicture(PANEL, "next"));
    },
  ],
  [
    "on SPI the error names who holds the line",
    `oled text x --bus spi:0.0 --dc 24 --hold & echo $!; await 'wire_so_far | grep -q "mode0 af"'
    oled text y --bus spi:0.0 --dc 24; code=$?; kill $!; wait; exit $code`,
    (result) => failsWith(new RegExp(`Line 24 .* held by "oled" \\(process ${result.stdout.trim()}\\)`))(result),
  ],
  ...["oled", "oled-source"].map((oled) => [
    `nohup ${oled} stats survives a hangup`,
    `nohup ${oled} stats --seconds 0.2 ${TOOL} & await 'wire_so_far | grep -q "write 00af"'; sleep 1
    kill -HUP $!; sleep 3; wire_so_far >$CASE.pins; kill $!; wait $!`,
    async (result) => {
      assertSucceeded(result);
      assert((await afterLog(PANEL, result.wire)).state.lit);
    },
  ]),
], { scripts: ["library"] });
