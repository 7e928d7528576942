import { getPanel } from "../../mod.ts";
import { assert, assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, FIVE, textPicture } from "../helpers/bench.ts";
import { run, scratch } from "../helpers/tool.ts";
import { assertSucceeded, failsWith, kernelTest, library } from "./boot.ts";

const TEXT = "F 7°C";
const CNKO = "cnko1300-19128a1";
const PINS = { reset: 25, vddPin: 5, vccPin: 6 };
const PIN_FLAGS = "--reset GPIO25 --vdd-pin gpiochip0:5 --vcc-pin pinctrl-wiretap:6";
const DATA = [8, 9, 10, 11, 12, 13, 14, 15];

const shows = (id, wiring, more?) => async (result) => {
  assertSucceeded(result);
  assertShows(await afterLog(id, result.wire, wiring), textPicture(id, TEXT));
  await more?.(result);
};

const clocksIn = (wire) => [...new Set(wire.matchAll(/spi (\d+) mode0/g).map(([, hz]) => Number(hz)))];
const CLOCKS = { [CNKO]: 4_000_000, "eo12832g-wbf": 1_666_666 };

const everyPanel = FIVE.flatMap((id) =>
  getPanel(id).buses.filter((bus) => bus === "i2c" || bus === "spi").map((bus) => [
    `${id} on ${bus}`,
    `oled-source text '${TEXT}' --panel ${id} --bus ${bus === "i2c" ? "i2c:1" : "spi:0.0 --dc 24"} ${PIN_FLAGS}`,
    shows(id, { dc: 24, ...PINS }, ({ wire }) => {
      assertEquals(clocksIn(wire), bus === "spi" ? [CLOCKS[id] ?? 10_000_000] : []);
      assertEquals([...wire.matchAll(/gpio 25 ([01])/g)].map(([, level]) => level), ["0", "1"]);
    }),
  ])
);

/** sigrok's own SPI decoder reads the bytes back as 9-bit words. */
async function assertSigrokAgrees({ wire }) {
  using folder = scratch();
  const bits = (hex) =>
    [...Uint8Array.fromHex(hex)].flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => byte >> bit & 1));
  const samples = [...wire.matchAll(/mode0 (\w+)/g)].flatMap((
    [, hex],
  ) => [4, 0, ...bits(hex).flatMap((bit) => [2 * bit, 2 * bit + 1]), 0, 4]);

  await Deno.writeFile(`${folder.path}/pins`, Uint8Array.from(samples));
  const args = "-I binary:numchannels=8:samplerate=1000000 -P spi:clk=0:mosi=1:cs=2:wordsize=9 -A spi=mosi-data -i"
    .split(" ");
  const { stdout } = await run("sigrok-cli", [...args, `${folder.path}/pins`]);
  const words = [...stdout.matchAll(/spi-1: (\w+)/g)].map(([, word]) => parseInt(word, 16));
  const log = words.map((word) => `0 ms ${word & 0x100 ? "data" : "command"} ${Uint8Array.of(word).toHex()}`).join(
    "\n",
  );

  assertShows(await afterLog(CNKO, log), textPicture(CNKO, TEXT));
}

const parallel = (bus, order) => [
  `${bus} on GPIO lines`,
  `oled text '${TEXT}' --panel ${CNKO} --bus ${bus} --data ${DATA} --dc 24 --cs 16 --wr 17 --rd 18 ${PIN_FLAGS}`,
  shows(CNKO, { bus, data: DATA, dc: 24, cs: 16, wr: 17, rd: 18, ...PINS }, ({ wire }) => {
    const levels = new Map();
    const changes = [];

    for (const [, line, level] of wire.matchAll(/gpio (1[678]) ([01])/g)) {
      if (levels.has(line) && levels.get(line) !== level) {
        changes.push(`${{ 16: "cs", 17: "wr", 18: "rd" }[line]}${level} `);
      }
      levels.set(line, level);
    }
    assertEquals(changes.join("").replaceAll(order, ""), "");
  }),
];

kernelTest("oled text leaves the right picture over each Linux bus", [
  ...everyPanel,
  [
    "3-wire SPI",
    `oled text '${TEXT}' --panel ${CNKO} --bus spi3:0.0 ${PIN_FLAGS}`,
    shows(CNKO, { bus: "spi3", ...PINS }, assertSigrokAgrees),
  ],
  parallel("8080", "cs0 wr0 wr1 cs1 "),
  parallel("6800", "cs0 rd1 rd0 cs1 "),
  [
    "a multiplexer's channel",
    `oled text '${TEXT}' --bus i2c:1 --mux 3`,
    shows("ssd1306-128x64", {}, ({ wire }) => assertMatch(wire, /^\d+ i2c 70 write 08\n/)),
  ],
  [
    "a faster clock warns",
    `oled text x --panel ${CNKO} --bus spi:0.0 --dc 24 --hz 8000000`,
    ({ code, stderr, wire }) => {
      assertEquals([code, clocksIn(wire)], [0, [8_000_000]]);
      assertMatch(stderr, /faster than cnko1300-19128a1 is rated for, 4000000 Hz/);
    },
  ],
  [
    "an SMBus-only adapter",
    `
    load i2c-stub chip_addr=0x3c && mount -t tracefs none /sys/kernel/tracing && cd /sys/kernel/tracing &&
    echo 1 >events/smbus/smbus_write/enable && oled text '${TEXT}' --panel topwin-96x16 --bus i2c:0 && cat trace`,
    async (result) => {
      assertSucceeded(result);
      // The kernel's trace has the command byte, then the block with its count in front.
      const writes = [...result.stdout.matchAll(/c=(\w+) I2C_BLOCK_DATA l=\d+ \[\w\w-(.*)\]/g)];
      const log = writes.map(([, command, data]) =>
        `i2c 3c write ${command.padStart(2, "0")}${data.replaceAll("-", "")}`
      ).join("\n");
      assertShows(await afterLog("topwin-96x16", log), textPicture("topwin-96x16", TEXT));
    },
  ],
]);

kernelTest("an adapter that refuses long writes works unaided", [
  ["at most 7 bytes", `oled text '${TEXT}' --attach --bus i2c:1`, shows("ssd1306-128x64", {})],
  ["through a multiplexer", `oled text '${TEXT}' --bus i2c:1 --mux 1`, shows("ssd1306-128x64", {})],
  ["in the library", library(`text '${TEXT}'`), shows("ssd1306-128x32", {})],
  ["without io_uring", `without_io_uring ${library(`text '${TEXT}'`)}`, shows("ssd1306-128x32", {})],
], { wiretap: "max_write=7", scripts: ["library"] });

kernelTest("an adapter that is known to take long writes gets them", [
  [
    "a Raspberry Pi's",
    `oled text '${TEXT}' --attach --bus i2c:1`,
    shows("ssd1306-128x64", {}, ({ wire }) => assertMatch(wire, /write 40\w{2048}\n/)),
  ],
], { wiretap: "adapter_name=bcm2835" });

kernelTest("each fault on Linux names its own remedy", [
  ["a missing I2C bus", "oled text x --bus i2c:7", failsWith(/no \/dev\/i2c-7: enable I2C.*or use \/dev\/i2c-1/)],
  ["a missing SPI device", "oled text x --bus spi:1.0 --dc 24", failsWith(/no \/dev\/spidev1.0: enable SPI/)],
  ["a missing line", "oled text x --bus i2c:1 --reset 99", failsWith(/no line 99: its lines are 0 to 31/)],
  [
    "a refused permission",
    "chmod 0 /dev/i2c-1; unprivileged oled text x --bus i2c:1",
    failsWith(/No permission to open \/dev\/i2c-1.*usermod -aG i2c/),
  ],
  ["no --allow-ffi", "deno run $GUEST/oled.js text x --bus i2c:1", failsWith(/run with --allow-ffi/)],
  [
    "the wrong address",
    "oled text x --bus i2c:1 --address 0x20",
    failsWith(/No answer from 0x20 on \/dev\/i2c-1, but 0x3c answers: pass --address 0x3c/),
  ],
  [
    "no answer at all",
    "nack 0 999; oled text x --bus i2c:1",
    failsWith(/No answer from 0x3c on \/dev\/i2c-1: check the panel's supply/),
  ],
  ["doctor on a silent bus", "oled doctor --bus i2c:1", ({ code, stdout }) => {
    assertEquals(code, 1);
    assertMatch(stdout, /0x3c: no answer\n.*0x3d: no answer\n.*strapped for SPI/);
  }],
  [
    "doctor on a panel",
    "nack -1 0; echo 8 >/sys/module/wiretap/parameters/status; oled doctor --bus i2c:1 --reset 25",
    (result) => {
      assertSucceeded(result);
      for (
        const expected of [/i2c-1 +wiretap/, /spidev0.0/, /pinctrl-wiretap, 32 lines/, /likely an SH1106/, /100 kHz/]
      ) assertMatch(result.stdout, expected);

      const pasted = result.stdout.replace(/ \\\n +/g, " ");
      assertMatch(pasted, /Try: oled test border --panel sh1106-128x64 --bus i2c:1 --address 0x3c --reset 25/);
      assertEquals([...new Set(result.wire.match(/i2c \w+/g))], ["i2c 3c", "i2c 3d"]);
      assert(result.wire.indexOf("gpio 25 0") < result.wire.indexOf("i2c"));
    },
  ],
  [
    "a line that another program holds",
    `
    oled text x --bus i2c:1 --reset 23 --hold & await 'grep -q "gpio 23 0" /proc/wire'
    oled text y --bus i2c:1 --reset 23; code=$?; kill $!; wait; exit $code`,
    failsWith(/Line 23 of \/dev\/gpiochip0 is held by "oled"/),
  ],
  [
    "a kernel driver that owns the address",
    "echo dummy 0x3c >/sys/bus/i2c/devices/i2c-1/new_device; oled text x --bus i2c:1",
    failsWith(/A kernel driver owns 0x3c on \/dev\/i2c-1/),
  ],
  [
    "doctor on an owned address",
    "oled doctor --bus i2c:1",
    ({ stdout }) => assertMatch(stdout, /0x3c: A kernel driver owns/),
  ],
]);
