/** Buttons and boards, on the kernel's GPIO character device. */
import { loadFont } from "../../mod.ts";
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture, turned } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { assertSucceeded, failsWith, kernelTest } from "./boot.ts";

const HAT = "waveshare-1.3-hat";
const HAT_LINES = { dc: 24, reset: 25 };

const reading = (options) => `deno run --allow-ffi $GUEST/buttons.js '${JSON.stringify(options)}'`;
const seen = (words) => `await 'grep -q "${words}" $CASE.stdout'`;
const eventsIn = ({ stdout }) => stdout.trim().split("\n").slice(1);

/** Presses and releases a button whose contacts bounce each way. */
const tap = (line, name) =>
  `fault toggle "${line} 5"; ${seen(`press ${name}`)}; fault toggle "${line} 5"; ${seen(`release ${name}`)}`;

const turning = (options) =>
  `${reading({ encoder: { a: 14, b: 15 }, ...options })} & ${seen("ready")}; sleep 1
   fault turn "14 15 300"; fault turn "15 14 100"; sleep 3; kill $!`;

function assertEveryStep(result) {
  const steps = eventsIn(result).filter((event) => event.startsWith("press"));
  assertEquals(steps, [...Array(300).fill("press clockwise"), ...Array(100).fill("press anticlockwise")]);
}

function boardCase(board, panel, wiring, rotation) {
  return [
    `${board} shows its text the right way up`,
    `oled text F --board ${board}`,
    async (result) => {
      assertSucceeded(result);
      assertShows(await afterLog(panel, result.wire, wiring), turned(textPicture(panel, "F"), rotation));
    },
  ];
}

kernelTest("buttons and boards", [
  [
    "a bouncing button gives one press and one release, and a program that stops reading ends",
    `${reading({ board: HAT })} & ${seen("ready")}; ${tap(6, "up")}; ${tap(13, "center")}; ${tap(16, "key3")}; wait $!`,
    (result) => {
      assertSucceeded(result);
      const expected = ["up", "center", "key3"].flatMap((name) => [`press ${name}`, `release ${name}`]);
      assertEquals(eventsIn(result).filter((event) => !event.startsWith("repeat")), expected);
    },
  ],
  [
    "a held button repeats, and a glitch is no press",
    `${reading({ buttons: { noisy: "GPIO9", ok: "gpiochip0:10" } })} & ${seen("ready")}
     fault toggle "9 2"; fault toggle "10 1"; ${seen("repeat ok")}; fault toggle "10 1"; wait $!`,
    (result) => assertMatch(eventsIn(result).join(), /^press ok(,repeat ok)+,release ok$/),
  ],
  ["an encoder that bounces loses no step at 100 a second, either way", turning({}), assertEveryStep],
  [
    "nor does it while the tool blocks on whole frames, which take longer than at 100 kHz",
    `fault i2c_ms 6; ${turning({ isBusy: true })}; fault i2c_ms 0`,
    assertEveryStep,
  ],
  [
    "a button to the supply is pulled down, and is pressed when it is high",
    `fault to_supply 16; ${reading({ buttons: { next: 4 }, activeHigh: true })} & ${seen("ready")}; ${
      tap(4, "next")
    }; wait; fault to_supply 0`,
    (result) => assertMatch(eventsIn(result).join(), /^press next(,repeat next)*,release next$/),
  ],
  [
    "a line that another program has is named",
    `${reading({ buttons: { a: 9 } })} & ${seen("ready")}; ${
      reading({ buttons: { b: 9 } })
    }; code=$?; kill $!; pkill -f buttons.js; exit $code`,
    failsWith(/Line 9 of \/dev\/gpiochip0 is held by "oled" \(process \d+\)/),
  ],
  [
    "a restart by deno run --watch gets the lines again",
    `cp $GUEST/buttons.js /run/tmp; deno run --quiet --allow-ffi --watch /run/tmp/buttons.js '{"buttons":{"a":9}}' &
     ${seen("ready")}; sleep 2; echo 'console.log("edited")' >>/run/tmp/buttons.js
     await '(($(grep -c ready $CASE.stdout) == 2)) || grep -q held $CASE.stderr'
     grep -q held $CASE.stderr || { ${tap(9, "a")}; }; kill $! || true`,
    ({ stdout, stderr }) => assertMatch(stdout + stderr, /ready[^]*ready\npress a\n/),
  ],
  ["two buttons on one line are refused", reading({ buttons: { a: 9, b: "GPIO9" } }), failsWith(/a and b are both on/)],
  [
    "so is a line of another function",
    `fault muxed 11; ${reading({ buttons: { a: 11 } })}; code=$?; fault muxed -1; exit $code`,
    failsWith(/Line 11 of \/dev\/gpiochip0 cannot be a button/),
  ],
  [
    "the menu example runs on the HAT, follows its joystick, and powers down on a signal",
    `deno run --allow-ffi $GUEST/menu.js & await 'wire_so_far | grep -q "mode0 af"'; sleep 5
     sent=$(wire_so_far | wc -l); fault toggle "19 1"; sleep 0.1; fault toggle "19 1"
     await "((\\$(wire_so_far | wc -l) > $sent))"; sleep 3; kill $!; wait $!`,
    async (result) => {
      assertSucceeded(result);
      const before = result.wire.slice(0, result.wire.search(/\d+ spi .* aead8a/));
      const glass = turned((await afterLog("sh1106-128x64", before, HAT_LINES)).picture(), 180);
      assertEquals(["Greenhouse", "Lamp"].map((text) => findText(glass, text)), ["lit", "lit"]);
      assertEquals((await afterLog("sh1106-128x64", result.wire, HAT_LINES)).state.lit, false);
    },
  ],
  boardCase(HAT, "sh1106-128x64", HAT_LINES, 180),
  boardCase("waveshare-2.23-hat", "ssd1305-128x32", HAT_LINES, 0),
  boardCase("adafruit-2.23-bonnet", "ssd1305-128x32", { reset: 4 }, 0),
  [
    "--area changes its part of a lit panel, and keeps the rest and the contrast",
    `oled text $'top\\n\\n\\nlow' --font 5x8 --contrast 9 --bus /dev/i2c-1
     oled text mid --font 5x8 --area 0,8,64,8 --bus /dev/i2c-1 && oled clear --area 0,24,128,8 --bus /dev/i2c-1`,
    async (result) => {
      assertSucceeded(result);
      const emulator = await afterLog("ssd1306-128x64", result.wire);
      const expected = textPicture("ssd1306-128x64", "");
      expected.text("top\nmid", 0, 0, { font: await loadFont("5x8") });

      assertShows(emulator, expected);
      assertEquals(emulator.state.contrast, 9);
    },
  ],
], { scripts: ["buttons", "../../../examples/menu"] });
