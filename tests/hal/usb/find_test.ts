import { libusbOn } from "../../../hal/usb/libusb/binding.ts";
import { connect, OledError } from "../../../mod.ts";
import { Ch341Double } from "../../doubles/ch341.ts";
import { FtdiDouble } from "../../doubles/ftdi.ts";
import { hostWith } from "../../doubles/host.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";

const open = (bus, doubles, more = {}) => connect({ panel: "ssd1306-128x32", bus, usb: hostWith(...doubles), ...more });
const ftdi = (more = {}) => Object.assign(new FtdiDouble("i2c"), more);

Deno.test("of several bridges, a serial number or a port chooses one", async () => {
  for (const device of ["B2", "1-2.3"]) {
    const doubles = [ftdi({ serial: "A1" }), ftdi({ serial: "B2", port: "1-2.3" })];
    await assertRejects(
      () => open("ft232h:i2c", doubles),
      OledError,
      "--device with 1-1 (serial A1) or 1-2.3 (serial B2)",
    );

    await using _ = await open("ft232h:i2c", doubles, { device });
    assertEquals(doubles.map(({ log }) => log.includes("write")), [false, true]);
  }
});

Deno.test("each reason why a bridge cannot be used has its own message", async () => {
  const cases = [
    ["ft232h:i2c", [], {}, "is plugged in"],
    ["ft232h:i2c", [ftdi()], { device: "X" }, 'serial number or port "X"'],
    ["ft232h:i2c", [ftdi({ release: 0x0500 })], {}, "too old"],
    ["ft232h:i2c:b", [ftdi()], {}, "no channel B"],
    ["ft232h:i2c", [ftdi()], { reset: "D1" }, 'no spare pin "D1" on this bus: use D3'],
    ["ft232h:spi", [ftdi()], { reset: "AD4" }, "D4 has two jobs"],
    ["ch341:i2c", [Object.assign(new Ch341Double(), { product: 0x5523 })], {}, "jumpered for serial"],
    ["ch341:i2c", [], { usb: undefined, libusb: "/nowhere.so" }, "Cannot load libusb-1.0 from /nowhere.so"],
  ];
  for (const [bus, doubles, more, message] of cases) {
    await assertRejects(() => open(bus, doubles, more), OledError, message);
  }
});

Deno.test("libusb is looked for under each system's names", () => {
  assertEquals(["linux", "darwin", "windows"].map((os) => libusbOn(os).names[0]), [
    "libusb-1.0.so.0",
    "libusb-1.0.0.dylib",
    "libusb-1.0.dll",
  ]);
  assert(libusbOn("darwin").names.includes("/opt/homebrew/lib/libusb-1.0.0.dylib"));
});
