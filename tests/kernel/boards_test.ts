/** What boards other than a Raspberry Pi do. */
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture } from "../helpers/bench.ts";
import { assertSucceeded, failsWith, kernelTest, library } from "./boot.ts";

const PANEL = "ssd1306-128x32";
const TOOL = `--panel ${PANEL} --bus i2c:1`;
const PINS = { reset: 25, vddPin: 5, vccPin: 6 };
const PIN_FLAGS = "--reset 25 --vdd-pin 5 --vcc-pin 6";
const DATA = [8, 9, 10, 11, 12, 13, 14, 15];

/** Runs a command with one of the rig's parameters changed. */
const withFault = (name, value, usual, command) =>
  `fault ${name} ${value}; ${command}; code=$?; fault ${name} ${usual}; nack -1 0; exit $code`;
const withErrno = (errno, command) => withFault("nack_errno", errno, 121, command);

async function assertShowsOk(result, wiring = {}) {
  assertSucceeded(result);
  assertShows(await afterLog(PANEL, result.wire, wiring), textPicture(PANEL, "ok"));
}

const nackAs = (name, errno) => [
  `${name} is no answer, and doctor goes on to the next address`,
  withErrno(
    errno,
    "fault absent 0x3c; oled doctor --bus i2c:1 && oled text x --bus i2c:1; set -- $?; fault absent 0; (exit $1)",
  ),
  (result) => {
    assertMatch(result.stdout, /0x3c: no answer\n +0x3d: answers/);
    failsWith(/No answer from 0x3c on \/dev\/i2c-1, but 0x3d answers/)(result);
  },
];

const offInOrder = (id, wiring, flags) => [
  `no input is high without VDD on ${wiring.bus}`,
  `oled text x --panel ${id} ${flags} ${PIN_FLAGS} && oled off --panel ${id} ${flags} ${PIN_FLAGS}`,
  async (result) => {
    assertSucceeded(result);
    const { violations, state } = await afterLog(id, result.wire, { ...wiring, ...PINS });
    assertEquals([violations, state.vdd], [[], false]);
    assert(result.wire.indexOf("gpio 6 0") < result.wire.indexOf("gpio 5 1"));
  },
];

kernelTest("other boards' habits", [
  nackAs("ECOMM", 70),
  nackAs("ENODEV", 19),
  [
    "doctor names a silent multiplexer",
    "oled doctor --bus i2c:1 --mux 0x72:1",
    ({ code, stderr }) =>
      assertMatch(`${code} ${stderr}`, /^1 oled: No answer from the multiplexer at 0x72 on \/dev\/i2c-1/),
  ],
  ["a bus that is busy for a while is waited for", withErrno(16, `nack 3 2; oled text ok ${TOOL}`), assertShowsOk],
  [
    "a bus that stays busy is not blamed on an overlay",
    withErrno(16, `nack 0 999; oled text x ${TOOL}`),
    failsWith(/The bus \/dev\/i2c-1 is stuck/),
  ],
  [
    "a link to a GPIO chip is the same chip",
    `ln -s gpiochip0 /dev/gpiochip4; oled text ok ${TOOL} --reset 25 --vdd-pin gpiochip4:5 --vcc-pin GPIO6
    code=$?; rm /dev/gpiochip4; exit $code`,
    (result) => assertShowsOk(result, PINS),
  ],
  ["a short write is sent again", withErrno(0, `nack 20 1; oled text ok ${TOOL}`), assertShowsOk],
  ["so it is in the library", withErrno(0, `nack 20 1; ${library("text ok")}`), assertShowsOk],
  [
    "so it is without io_uring, and one that stays short is an error",
    withErrno(0, `nack 0 999; without_io_uring ${library("text x")}`),
    failsWith(/Only part of a transfer reached 0x3c/),
  ],
  [
    "an adapter that writes one SMBus byte at a time",
    withFault("funcs", "0x1f0000", 0, `oled text ok ${TOOL}`),
    assertShowsOk,
  ],
  [
    "a line that another function has",
    withFault("muxed", 24, -1, "oled text x --bus spi:0.0 --dc 24"),
    failsWith(/Line 24 of \/dev\/gpiochip0 belongs to another function/),
  ],
  [
    "a node's real group",
    "chown 1:dialout /dev/spidev0.0; chmod 660 /dev/spidev0.0; unprivileged oled text x --bus spi:0.0 --dc 24",
    failsWith(/No permission to open \/dev\/spidev0.0: join its group \(sudo usermod -aG dialout/),
  ],
  [
    "a node with no group",
    "chown 1:0 /dev/spidev0.0; chmod 600 /dev/spidev0.0; unprivileged oled text x --bus spi:0.0 --dc 24",
    failsWith(/KERNEL=="spidev\*", GROUP="spi", MODE="0660" in \/etc\/udev/),
  ],
  [
    "--cs leaves the bus's own select alone, and working for the next program",
    `oled text ok --panel ${PANEL} --bus spi:0.0 --dc 24 --cs 20 && wire_so_far && oled off --bus spi:0.0 --dc 23`,
    async (result) => {
      await assertShowsOk({ ...result, wire: result.stdout }, { dc: 24, cs: 20 });
      assertEquals([result.stdout.includes("cs 0"), result.wire.includes("cs 0")], [false, true]);
    },
  ],
  offInOrder(PANEL, { bus: "spi", dc: 24, cs: 20 }, "--bus spi:0.0 --dc 24 --cs 20"),
  offInOrder(
    "cnko1300-19128a1",
    { bus: "8080", data: DATA, dc: 24, cs: 16, wr: 17, rd: 18 },
    `--bus 8080 --data ${DATA} --dc 24 --cs 16 --wr 17 --rd 18`,
  ),
  [
    "with no reset wire, a lit panel goes dark before its VCC is cut",
    `oled text x ${TOOL} --vdd-pin 5 --vcc-pin 6 && oled text ok ${TOOL} --vdd-pin 5 --vcc-pin 6`,
    (result) => assertShowsOk(result, { vddPin: 5, vccPin: 6 }),
  ],
], { scripts: ["library"] });

kernelTest("a controller that always asserts its select", [
  ["--cs works, with a warning", `oled text ok --panel ${PANEL} --bus spi:0.0 --dc 24 --cs 20`, async (result) => {
    assertMatch(result.stderr, /always asserts its own chip select/);
    await assertShowsOk({ ...result, stderr: "" }, { dc: 24, cs: 20 });
  }],
], { wiretap: "always_selects=1" });
