import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { afterLog, assertShows, textPicture } from "../helpers/bench.ts";
import { assertSucceeded, failsWith, kernelTest } from "./boot.ts";

const TEXT = "F 7°C";
const PANEL = "ssd1306-128x64";
const CNKO = "cnko1300-19128a1";
const OPTIONS = { scripts: ["plug"] };

/** Runs a command while a double is plugged in. */
const using = (double, command) => `plug ${double}; ${command}; code=$?; unplug; exit $code`;

const shows = (id, wiring, picture = textPicture(id, TEXT)) => async (result) => {
  assertSucceeded(result);
  assertEquals(result.wire.match(/^fault.*/gm), null);
  assertShows(await afterLog(id, result.wire, wiring), picture);
};

const bridge = (
  double,
  bus,
  flags,
  wiring,
  id = PANEL,
) => [bus, using(double, `oled text '${TEXT}' --panel ${id} --bus ${bus} ${flags}`), shows(id, { bus, ...wiring })];

kernelTest("oled text leaves the right picture through libusb", [
  bridge("ft232h:i2c", "ft232h:i2c", "--reset D5 --vdd-pin C0 --vcc-pin C1", { reset: 5, vddPin: 8, vccPin: 9 }),
  bridge("ft232h:spi", "ft232h:spi", "--dc D4 --reset D5", { cs: 3, dc: 4, reset: 5 }),
  bridge("ft232h:spi", "ft232h:spi3", "--reset D5", { cs: 3, reset: 5 }, CNKO),
  bridge("ch341", "ch341:i2c", "--reset D2", { reset: 2 }),
  bridge("ch341", "ch341:spi", "--dc D1 --reset D2", { cs: 0, dc: 1, reset: 2 }),
  bridge("mcp2221", "mcp2221:i2c", "--reset GP0 --vcc-pin GP1", { reset: 0, vccPin: 1 }),
  [
    "an FTDI bridge keeps its pins from one program to the next",
    using(
      "ft232h:spi",
      `oled text x --bus ft232h:spi --reset D5 && oled text '${TEXT}' --attach --bus ft232h:spi --reset D5`,
    ),
    shows(PANEL, { cs: 3, dc: 4, reset: 5 }),
  ],
  [
    "ftdi_sio is detached",
    using(
      "ft232h:i2c",
      `load ftdi_sio; await 'test -e /dev/ttyUSB0'; oled text '${TEXT}' --bus ft232h:i2c && test ! -e /dev/ttyUSB0`,
    ),
    shows(PANEL, {}),
  ],
  [
    "a serial number chooses among two",
    `CASE=/run/tmp/other plug ft232h:i2c ONE; ${
      using("ft232h:i2c TWO", `oled text '${TEXT}' --bus ft232h:i2c --device TWO`)
    }`,
    shows(PANEL, {}),
  ],
], OPTIONS);

kernelTest("each USB fault has its own error", [
  [
    "no libusb",
    "oled text x --bus ft232h:i2c --libusb /nowhere/libusb.so",
    failsWith(/Cannot load libusb-1.0 from \/nowhere\/libusb.so: sudo apt install/),
  ],
  ["no device", "oled text x --bus mcp2221:i2c", failsWith(/No MCP2221A is plugged in/)],
  ["a jumper for serial", using("ch341-serial", "oled text x --bus ch341:i2c"), failsWith(/jumpered for serial/)],
  [
    "no permission",
    using("ch341", "chmod 0 /dev/bus/usb/001/*; unprivileged oled text x --bus ch341:i2c"),
    failsWith(/SUBSYSTEM=="usb", ATTR\{idVendor\}=="1a86", ATTR\{idProduct\}=="5512"/),
  ],
  [
    "no panel",
    using("ch341", "oled text x --bus ch341:i2c --address 0x3d"),
    failsWith(/No answer from 0x3d on the CH341A, but 0x3c answers/),
  ],
  [
    "a time-out",
    using("mcp2221", "kill -USR2 $plugged; timeout 200 oled text x --bus mcp2221:i2c"),
    failsWith(/timed out/),
  ],
  ["doctor finds a bridge and its panel", using("ft232h:i2c FT1", "oled doctor --bus ft232h:i2c"), (result) => {
    assertSucceeded(result);
    assertMatch(result.stdout, /serial FT1: --bus ft232h:i2c[^]*0x3c: answers with status 0x06: likely an SSD1306/);
  }],
  [
    "an unplugged bridge comes back",
    `
    plug ft232h:i2c; oled console --bus ft232h:i2c <$INPUT & tool=$!; exec 3>$INPUT
    await 'grep -q "write 00af" $CASE.pins'; sleep 2; unplug; rm $CASE.pins; echo '${TEXT}' >&3
    await 'grep -q Lost $CASE.stderr'; plug ft232h:i2c 3>&-; await 'grep -q "is back" $CASE.stderr'
    exec 3>&-; wait $tool; code=$?; unplug; exit $code`,
    async ({ code, stderr, wire }) => {
      assertEquals(code, 0);
      assertMatch(stderr, /^oled: Lost the panel.*was unplugged.*\noled: The panel is back\n$/);
      assertShows(await afterLog(PANEL, wire), textPicture(PANEL, TEXT));
    },
  ],
], OPTIONS);

const CORNER = "###\n#..\n##.";
/** The driver's GPIO chip is the last thing that its probe makes. */
const PROBED = "await 'test -e /dev/gpiochip1'; sleep 1";
const MCP_BUS = "$(grep -l MCP2221 /sys/bus/i2c/devices/*/name | grep -o 'i2c-[0-9]*/name' | tr -dc 0-9 | cut -c2-)";

kernelTest("drivers that are not ours agree with the doubles", [
  ["pyftdi on I2C", using("ft232h:i2c", '/usr/bin/python3 "$TESTS/guest/pyftdi_client.py" i2c'), async (result) => {
    await shows(PANEL, {}, CORNER)(result);
    assertEquals(result.stdout, "status 06\n0x3d is absent\n");
  }],
  [
    "pyftdi on SPI",
    using("ft232h:spi", '/usr/bin/python3 "$TESTS/guest/pyftdi_client.py" spi'),
    shows(PANEL, { cs: 3, dc: 4 }, CORNER),
  ],
  ["flashrom on a CH341A", using("ch341", "flashrom -p ch341a_spi"), ({ stdout, wire }) => {
    // It finds no flash, but its JEDEC request is on the wire, top bit first and under its chip select.
    assertMatch(stdout, /No EEPROM\/flash device found/);
    assertMatch(wire, /gpio 0 0\n\d+ spi 0 mode0 9f/);
    assertEquals(wire.match(/^fault.*/gm), null);
  }],
  [
    "the kernel's hid-mcp2221",
    `load usbhid; load hid-mcp2221; ${using("mcp2221-used", `${PROBED}; oled text '${TEXT}' --bus i2c:${MCP_BUS}`)}`,
    shows(PANEL, {}),
  ],
  [
    "hid-mcp2221 is detached for libusb",
    using("mcp2221-used", `${PROBED}; oled text '${TEXT}' --bus mcp2221:i2c`),
    shows(PANEL, {}),
  ],
], OPTIONS);
