/** What real bridges do beyond their manuals. */
import { assertPicture } from "../../../mock/assert_picture.ts";
import { connect, OledError } from "../../../mod.ts";
import { Ch341Double } from "../../doubles/ch341.ts";
import { FtdiDouble } from "../../doubles/ftdi.ts";
import { hostWith } from "../../doubles/host.ts";
import { Mcp2221Double } from "../../doubles/mcp2221.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";
import { afterLog, assertShows, scribble } from "../../helpers/bench.ts";

const PANEL = "ssd1306-128x64";
const FTDI_PINS = { reset: "D5", vddPin: "D6", vccPin: "D7" };

const WIRED = [
  [() => new Ch341Double(), { bus: "ch341:i2c", reset: "D2", vddPin: "D1", vccPin: "D4" }],
  [() => new Ch341Double(), { bus: "ch341:spi", cs: "D0", dc: "D1", vddPin: "D2", vccPin: "D4" }],
  [() => new FtdiDouble("i2c"), { bus: "ft232h:i2c", ...FTDI_PINS }],
  [() => new FtdiDouble("spi"), { bus: "ft232h:spi", cs: "D3", dc: "D4", ...FTDI_PINS }],
  [() => new Mcp2221Double(), { bus: "mcp2221:i2c", vddPin: "GP1", vccPin: "GP3" }],
];

async function show(double, wiring, seed = 1) {
  await using display = await connect({ panel: PANEL, usb: hostWith(double), ...wiring });
  scribble(display.canvas, seed);
  await display.flush();
  return display.canvas;
}

/** Replays a double's log, and checks that the glass, once lit, never went dark. */
async function assertStaysLit(double, wiring, picture) {
  const lit = [];
  const emulator = await afterLog(PANEL, double.log, wiring, { onEvent: (_, each) => lit.push(each.state.lit) });
  assertShows(emulator, picture);
  assert(!lit.slice(lit.indexOf(true)).includes(false));
}

for (const [make, wiring] of WIRED) {
  Deno.test(`${wiring.bus} leaves a lit panel's reset and supplies alone when it is opened again`, async () => {
    const double = make();
    await show(double, wiring);
    const picture = await show(double, { ...wiring, attach: true }, 2);
    await assertStaysLit(double, wiring, picture);

    const afresh = await show(double, wiring, 3);
    assertShows(await afterLog(PANEL, double.log, wiring), afresh);
    assertEquals(double.faults, []);
  });

  Deno.test(`${wiring.bus} holds no input high while VDD is off, before or after`, async () => {
    const double = make();
    await using display = await connect({ panel: PANEL, usb: hostWith(double), ...wiring });
    scribble(display.canvas);
    await display.flush();
    await display.powerOff();
    await display.wake();
    assertShows(await afterLog(PANEL, double.log, wiring), display.canvas);
  });
}

Deno.test("an FTDI bridge keeps its pins through a retry", async () => {
  const [make, wiring] = WIRED[3];
  const double = make();
  await using display = await connect({ panel: PANEL, usb: hostWith(double), ...wiring });

  // The next transfer times out, and only that one.
  double.out = () => Promise.resolve(delete double.out && false);
  scribble(display.canvas);
  await display.flush();
  await assertStaysLit(double, wiring, display.canvas);
});

Deno.test("an FTDI bridge gets in step past stray bytes, and the FT232HP is one too", async () => {
  for (const model of ["FT232H", "FT232HP"]) {
    const double = Object.assign(new FtdiDouble("i2c", { model }), { strays: [0x00, 0xfa] });
    const picture = await show(double, { bus: "ft232h:i2c" });
    assertShows(await afterLog(PANEL, double.log), picture);
  }
});

Deno.test("two panels on one VCC switch need the same VDD switch", async () => {
  const double = Object.assign(new FtdiDouble("i2c"), { addresses: [0x3c, 0x3d] });
  const shared = { panel: PANEL, bus: "ft232h:i2c", usb: hostWith(double), vccPin: "D7" };
  await using first = await connect({ ...shared, vddPin: "D6" });

  const before = double.log;
  for (const vddPin of ["D5", undefined]) {
    await assertRejects(() => connect({ ...shared, address: 0x3d, vddPin }), OledError, "not the same VDD");
  }
  await assertRejects(() => connect({ ...shared, address: 0x3d, vccPin: "D6" }), OledError, "its own line");
  assertEquals(double.log, before);

  await using second = await connect({ ...shared, address: 0x3d, vddPin: "D6" });
  scribble(second.canvas);
  await second.flush();
  await first.powerOff();
  assertPicture(await afterLog(PANEL, double.log, { address: 0x3d, vddPin: 6, vccPin: 7 }), second.canvas);
});

Deno.test("a panel that is off stays deselected while another keeps their VDD on", async () => {
  const double = new FtdiDouble("spi");
  const shared = { panel: PANEL, bus: "ft232h:spi", usb: hostWith(double), dc: "D4", vddPin: "D6" };
  await using first = await connect({ ...shared, cs: "D3" });
  await using second = await connect({ ...shared, cs: "D5" });

  await first.powerOff();
  await second.refresh();
  assertEquals((await afterLog(PANEL, double.log, { ...shared, cs: 3 })).state.lit, false);

  await second.powerOff();
  for (const cs of [3, 5]) assertEquals((await afterLog(PANEL, double.log, { ...shared, cs })).violations, []);
});

Deno.test("an MCP2221A's NACK is seen even when it goes idle, and one that holds the bus is cancelled at once", async () => {
  for (const hidesNacks of [true, false]) {
    const double = Object.assign(new Mcp2221Double(), { hidesNacks, addresses: [] });
    const error = await assertRejects(() => show(double, { bus: "mcp2221:i2c", retries: 0 }), OledError, "0x3c");
    assertEquals([error.kind, double.state], ["no-answer", 0]);
  }
});

Deno.test("an MCP2221A whose SDA was disturbed is cancelled, and loses no frame", async () => {
  const double = new Mcp2221Double();
  await using display = await connect({ panel: PANEL, bus: "mcp2221:i2c", usb: hostWith(double) });
  double.disturbed = true;
  scribble(display.canvas);
  await display.flush();
  assertShows(await afterLog(PANEL, double.log), display.canvas);
});

Deno.test("an event loop that stalls in the middle of a frame causes no time-out", async () => {
  for (const [make, { bus }] of WIRED.slice(2, 3).concat(WIRED.slice(0, 1))) {
    const double = make();
    const usb = hostWith(double);
    const [device] = await usb.devices();
    let stallsIn = Infinity;

    // As if the program computed for three seconds while a reply lay ready.
    const now = performance.now.bind(performance);
    using _ = { [Symbol.dispose]: () => delete performance.now };
    const stalling = (claimed) => ({
      ...claimed,
      async read(length, timeoutMs) {
        const reply = await claimed.read(Math.min(length, claimed.packetSize), timeoutMs);
        if (--stallsIn === 0) performance.now = () => now() + 3000;
        return reply;
      },
    });
    usb.devices = () => Promise.resolve([{ ...device, open: (target) => device.open(target).then(stalling) }]);

    await using display = await connect({ panel: "sh1106-128x64", bus, usb, retries: 0 });
    stallsIn = 1;
    scribble(display.canvas);
    await display.flush();
    assertShows(await afterLog("sh1106-128x64", double.log), display.canvas);
  }
});

Deno.test("a clock that a bridge cannot meet gets a warning, and one that it nearly meets does not", async () => {
  const cases = [
    [new Ch341Double(), "ch341:spi", 500_000, "runs at 1500000 Hz"],
    [new Ch341Double(), "ch341:i2c", 300_000, "runs at 100000 Hz"],
    [new Mcp2221Double(), "mcp2221:i2c", 10_000, "runs at 46693 Hz"],
    [new FtdiDouble("spi"), "ft232h:spi", 9_000_000, "runs at 7500000 Hz"],
    [new FtdiDouble("spi"), "ft232h:spi", 4_000_000],
    [new Ch341Double(), "ch341:spi", undefined],
  ];

  await Promise.all(cases.map(async ([double, bus, hz, expected]) => {
    const warnings = [];
    await using _ = await connect({
      panel: PANEL,
      bus,
      hz,
      usb: hostWith(double),
      warn: (text) => warnings.push(text),
    });
    assertEquals(warnings.map((text) => /runs at \d+ Hz/.exec(text)[0]), expected ? [expected] : []);
  }));
});
