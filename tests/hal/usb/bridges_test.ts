import { connect, OledError } from "../../../mod.ts";
import { Ch341Double } from "../../doubles/ch341.ts";
import { FtdiDouble } from "../../doubles/ftdi.ts";
import { hostWith } from "../../doubles/host.ts";
import { Mcp2221Double } from "../../doubles/mcp2221.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { afterLog, assertShows, scribble } from "../../helpers/bench.ts";

const SSD1306 = "ssd1306-128x64";
const SH1106 = "cnko1300-19128a1";
const FTDI_PINS = { reset: "D5", vddPin: "D6", vccPin: "D7" };
const FTDI_SPI = { ...FTDI_PINS, cs: "D3", dc: "D4" };
const CH341_SPI = { cs: "D0", dc: "D1", reset: "D2", vccPin: "D4" };

/** The bus, its double, the wiring, the panel, and the OUT and IN transfers for a frame in which every byte changes. */
const CASES = [
  ["ft232h:i2c", () => new FtdiDouble("i2c"), FTDI_PINS, SSD1306, [1, 1]],
  ["ft232h:i2c", () => new FtdiDouble("i2c", { model: "FT2232H", packetSize: 64 }), FTDI_PINS, SH1106, [1, 1]],
  ["ft232h:i2c:b", () => new FtdiDouble("i2c", { model: "FT4232H", channel: 1 }), FTDI_PINS, SSD1306, [1, 1]],
  ["ft232h:spi", () => new FtdiDouble("spi"), FTDI_SPI, SSD1306, [1, 1]],
  ["ft232h:spi", () => new FtdiDouble("spi", { model: "FT2232H" }), FTDI_SPI, SH1106, [1, 1]],
  ["ft232h:spi3", () => new FtdiDouble("spi"), { ...FTDI_PINS, cs: "D3" }, SH1106, [1, 1]],
  ["ch341:i2c", () => new Ch341Double(), { reset: "D2", vccPin: "D4" }, SSD1306, [1, 2]],
  ["ch341:spi", () => new Ch341Double(), CH341_SPI, SSD1306, [2, 35]],
  ["ch341:spi", () => new Ch341Double(), CH341_SPI, SH1106, [9, 48]],
  ["ch341:spi", () => new Ch341Double(), CH341_SPI, "enh-ob0096096a", [25, 60]],
  [
    "mcp2221:i2c",
    () => Object.assign(new Mcp2221Double(), { refusesEvery: Infinity }),
    { reset: "GP0", vddPin: "G1", vccPin: "GP3" },
    SSD1306,
    [19, 19],
  ],
];

for (const [bus, make, wiring, panel, transfers] of CASES) {
  const double = make();
  Deno.test(`${bus} ${double.model ?? ""} lights ${panel}, in ${transfers.join(" OUT and ")} IN transfers a frame`, async () => {
    const usb = hostWith(double);
    const display = await connect({ panel, bus, usb, ...wiring });
    usb.outs = usb.ins = 0;
    display.canvas.bytes.fill(0xff);
    await display.flush();
    assertEquals([usb.outs, usb.ins], transfers);
    scribble(display.canvas);
    await display.flush();
    await display.close();

    // The log has real times, so the waits are checked too. A double finishes at once, so it cannot show where they begin.
    assertShows(await afterLog(panel, double.log, { bus, ...wiring }), display.canvas);
    assertEquals([double.faults, usb.claimed], [[], 0]);
  });
}

const I2C = { ft232h: () => new FtdiDouble("i2c"), ch341: () => new Ch341Double(), mcp2221: () => new Mcp2221Double() };

for (const [bridge, make] of Object.entries(I2C)) {
  const options = (double) => ({ panel: SSD1306, bus: `${bridge}:i2c`, usb: hostWith(double), retries: 1 });

  Deno.test(`${bridge} notices a missing panel, and lets go of the bridge`, async () => {
    const wiring = options(Object.assign(make(), { addresses: [0x3d] }));
    const error = await assertRejects(() => connect(wiring), OledError, "but 0x3d answers");
    assertEquals([error.kind, wiring.usb.claimed], ["no-answer", 0]);
  });

  Deno.test(`${bridge} tells a time-out from an unplug, and recovers from the first`, async () => {
    const double = make();
    await using display = await connect(options(double));
    double.frozen = true;
    scribble(display.canvas);
    assertEquals((await assertRejects(() => display.flush(), OledError)).kind, "timeout");
    double.frozen = false;
    await display.flush();
    assertShows(await afterLog(SSD1306, double.log), display.canvas);
    double.unplugged = true;
    assertEquals((await assertRejects(() => display.refresh(), OledError)).kind, "disconnected");
  });

  Deno.test(`${bridge} serves two panels that share a reset line`, async () => {
    const double = Object.assign(make(), { addresses: [0x3c, 0x3d] });
    const shared = { ...options(double), reset: { ft232h: "D4", ch341: "D4", mcp2221: "GP2" }[bridge] };
    const displays = await Promise.all([0x3c, 0x3d].map((address) => connect({ ...shared, address })));

    await Promise.all(displays.map((display, seed) => {
      scribble(display.canvas, seed);
      return display.flush();
    }));

    for (const [index, display] of displays.entries()) {
      await display.close();
      assertShows(await afterLog(SSD1306, double.log, { address: 0x3c + index, reset: shared.reset }), display.canvas);
    }
    assertEquals([double.faults, shared.usb.claimed], [[], 0]);
  });
}

Deno.test("an FTDI bridge serves two chip selects that share D/C and reset", async () => {
  const double = new FtdiDouble("spi");
  const shared = { panel: SSD1306, bus: "ft232h:spi", usb: hostWith(double), dc: "D4", reset: "D5" };
  await using first = await connect({ ...shared, cs: "D3" });
  await using second = await connect({ ...shared, cs: "C0" });

  await Promise.all([first, second].map((display, seed) => {
    scribble(display.canvas, seed);
    return display.flush();
  }));

  assertShows(await afterLog(SSD1306, double.log, { ...shared, cs: 3 }), first.canvas);
  assertShows(await afterLog(SSD1306, double.log, { ...shared, cs: 8 }), second.canvas);
});

Deno.test("an FTDI bridge never clocks faster than the panel allows", async () => {
  for (
    const [bus, panel, hz] of [["spi", SH1106, 3_750_000], ["spi", "eo12832g-wbf", 30e6 / 19], ["i2c", SH1106, 400_000]]
  ) {
    const double = new FtdiDouble(bus);
    await using _ = await connect({ panel, bus: `ft232h:${bus}`, usb: hostWith(double) });
    assertEquals(double.hz, hz);
  }
});

Deno.test("an MCP2221A is polled only after the last chunk, even when it refuses some", async () => {
  const double = new Mcp2221Double();
  await using display = await connect({ panel: SSD1306, bus: "mcp2221:i2c", usb: hostWith(double) });
  double.commands.length = 0;
  scribble(display.canvas);
  await display.flush();
  assert(double.commands.length > 19);
  assertEquals(double.commands.filter((command) => command !== 0x90), [0x10]);
  assertEquals([double.commands.at(-1), double.divider], [0x10, 28]);
  assertShows(await afterLog(SSD1306, double.log), display.canvas);
});
