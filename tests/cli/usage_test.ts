import { COMMANDS } from "../../cli/catalog.ts";
import { readArguments } from "../../cli/flags/parse.ts";
import manifest from "../../deno.json" with { type: "json" };
import { connect, OledError, panels } from "../../mod.ts";
import { assert, assertEquals, assertMatch, assertRejects } from "../helpers/assert.ts";
import { glassAfter, oled } from "../helpers/tool.ts";

function assertFits(text) {
  assertEquals(text.split("\n").filter((line) => line.length > 80), []);
}

Deno.test("help, panels, doctor and test fit 80 columns in a pipe", async () => {
  for (const line of ["--help", "help wiring", "panels", "doctor", "doctor --bus /dev/i2c-99", "test"]) {
    const { stdout, stderr } = await oled(line.split(" "));
    assert(stdout.length > 200, line);
    assertFits(stdout + stderr);
  }
});

Deno.test("a bus may be given as its device file", async () => {
  for (const path of ["/dev/i2c-99", "/dev/spidev9.9"]) {
    const { stderr } = await oled(["text", "x", "--dc", "24", "--bus", path]);
    assertMatch(stderr, new RegExp(`There is no ${path}|needs Linux`));
    await assertRejects(() => connect({ panel: "ssd1306-128x64", bus: path, dc: 24 }), OledError, stderr.slice(6, -1));
  }
});

Deno.test("every command's help fits one screen, with an example whose flags it takes", async () => {
  const overview = await oled(["--help"]);
  const shared = await oled(["help", "wiring"]);
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    const { command } = await load();
    const { code, stdout } = await oled([name, "--help"]);

    const pasted = stdout.replace(/ \\\n +/g, " ");

    assertEquals([code, pasted.includes(`Example: ${command.example}`)], [0, true]);
    assertMatch(overview.stdout, new RegExp(`^  ${name} `, "m"));
    assertEquals(command.flags.filter((flag) => !`${stdout}${shared.stdout}`.includes(`  --${flag}`)), []);
    for (const text of [stdout, overview.stdout]) assert(text.split("\n").length <= 24, text);
    assertFits(stdout);
    readArguments(command.example.split(`oled ${name}`)[1].split(" "), command.flags);
  }
  assertEquals((await oled(["--version"])).stdout, `oled ${manifest.version}\n`);
});

Deno.test("a mistake in usage exits with 2 and one line that mends it", async () => {
  const cases = [
    ["txet hi", /did you mean "text"/],
    ["up", /Unknown command "up": "oled --help" lists them$/m],
    ["text hi --colour red", /--colour: --help lists/],
    ["text hi --panel waffle", /"waffle": "oled panels" lists/],
    ["test zebra", /"zebra": "oled test --help" lists/],
    ["text hi --speed 5", /add --marquee/],
    ["text hi --marquee --speed 0", /--speed must be above 0/],
    ["text hi --pannel x", /did you mean --panel\?/],
    ["text hi --panel ssd1306-12864", /did you mean ssd1306-128x64/],
    ["text hi --panel ssd1309", /SSD1309 is a chip.*: ssd1309-128x64$/m],
    ["text hi --panel SH1107", /: sh1107-64x128, sh1107-128x64 or sh1107-128x128$/m],
    ["text hi --panel sh1107-96x96", /the SH1107 has sh1107-64x128, /],
    ["text hi --panel ch1116", /SH1106's driver: use --panel sh1106-128x64$/m],
    ["text hi --panel ch1115-128x64", /--panel sh1106-128x64 --column-offset 0$/m],
    ["text hi --panel ssd1327-128x128", /^oled: The SSD1327 is a greyscale chip, which is unsupported\D*$/],
    ["info ssd1351", /^oled: The SSD1351 is a colour chip, which is unsupported\D*$/],
    ["text hi --panel sh1107-128x128 --com-layout sequential", /SH1107 has no choice/],
    ["text hi --panel --bus i2c:1", /--panel needs a value/],
    ["text hi --rotation 45", /0, 90, 180 or 270/],
    ["text hi --contrast bright", /needs a number/],
    ["text hi --bus i2c:1 --address 0x78", /--address 0x3c/],
    ["text hi --bus i2c:1 --address 7A", /--address 0x3d/],
    ["text hi --address 0x78", /--address 0x3c/],
    ["text hi --panel topwin-96x16 --bus spi:0.0", /it has i2c/],
    ["image", /FILE is missing/],
    ["contrast 300", /0 to 255/],
    ["test bordr", /did you mean "border"/],
  ];
  await Promise.all(cases.map(async ([line, remedy]) => {
    const { code, stdout, stderr } = await oled(line.split(" "));
    assertEquals([code, stdout, stderr.split("\n").length], [2, "", 2], line);
    assertMatch(stderr, remedy);
  }));
});

Deno.test("OLED_ variables are defaults, which flags override", async () => {
  const env = { OLED_PANEL: "topwin-96x16", OLED_BUS: "i2c:99", OLED_INVERT: "1", OLED_HOLD: "1" };
  const { glass } = await glassAfter(["text", ""], { env });
  assertEquals([glass.width, glass.getPixel(0, 0)], [96, true]);
  assertEquals((await glassAfter(["text", "", "--panel", "ssd1306-64x32"], { env })).glass.width, 64);
  assertMatch((await oled(["text", ""], { env: { OLED_HZ: "fast" } })).stderr, /OLED_HZ needs a number/);
});

Deno.test("panels and info print text or JSON", async () => {
  assertEquals(JSON.parse((await oled(["panels", "--json"])).stdout).length, panels.length);
  const info = JSON.parse((await oled(["info", "rb042-7240tswcg01", "--json"])).stdout);
  assertEquals([info.pins[7], info.init.external.at(-1)], ["BS1", { bytes: "8d 10", meaning: "charge pump off" }]);

  const { stdout } = await oled(["info", "cnko1300-19128a1"]);
  for (
    const part of [
      /26 +IREF/,
      /8080 +BS0=0 BS1=1 BS2=1/,
      /VBAT +3.5 to 4.2 V/,
      /cycle +2500 ns/,
      /50000 hours/,
      /FDN338P/,
      /33 +pump voltage 9.0 V/,
    ]
  ) assertMatch(stdout, part);
});

Deno.test("an SSD1309 with no reset line is warned of before its bus is opened, and in info", async () => {
  const said = async (line) => Object.values(await oled(line.split(" "))).join().includes("dark without a reset pulse");
  const text = "text hi --bus i2c:99 --panel";
  const lines = [
    `${text} ssd1309-128x64`,
    "info ssd1309-128x64",
    `${text} ssd1309-128x64 --reset 25`,
    `${text} ssd1305-128x32`,
  ];
  assertEquals(await Promise.all(lines.map(said)), [true, true, false, false]);
});

Deno.test("info goes by the chip's limits where they are lower, and knows what the sheet does not say", async () => {
  const cases = [
    ["cnko1300-19128a1 --vdd 3.8", /past the absolute maximum \(-0.3 to 3.6 V\)/],
    ["cnko1300-19128a1 --vbat 5", /past the absolute maximum \(-0.3 to 4.3 V\)/],
    ["topwin-96x16 --vbat 6", /past the absolute maximum \(at most 5 V\)/],
    ["cnko1300-19128a1 --vcc-volts 12.1", /no operating range.*typically 12 V/],
    ["cnko1300-19128a1 --vcc external --vbat 3.3", /VBAT 3.3 V is in the operating range/],
    ["rb042-7240tswcg01 --vcc-volts 9 --vbat 4", /VBAT 4 V is outside/],
    ["rb042-7240tswcg01 --vbat 4", /VBAT 4 V is in the/],
    ["cnko1300-19128a1", /\n +1 +GND\n[^]*\n +30 +GND\n\nTie-offs\n[^]*VBAT +to VDD[^]*VDD +-0.3 to 3.6 V/],
    ["topwin-96x16", /VBREF +open/],
  ];
  await Promise.all(
    cases.map(async ([line, said]) => assertMatch((await oled(["info", ...line.split(" ")])).stdout, said)),
  );
});

Deno.test("info holds each voltage against the ratings", async () => {
  const verdicts = async (line) =>
    JSON.parse((await oled(["info", ...line.split(" "), "--json"])).stdout).checks.map(({ verdict }) => verdict);
  assertEquals(await verdicts("eo12832g-wbf --vdd 3.3 --vbat 5 --vcc-volts 9"), [
    "in-range",
    "past-absolute-maximum",
    "out-of-range",
  ]);

  assertEquals(await verdicts("enh-ob0096096a --vdd 5 --vcc-volts 5"), ["past-absolute-maximum", "out-of-range"]);
  assertEquals(await verdicts("topwin-96x16 --vcc-volts 12"), ["past-absolute-maximum"]);

  assertMatch(
    (await oled(["info", "topwin-96x16", "--vdd", "3.6"])).stdout,
    /^VDD 3.6 V is outside the operating range \(1.65 to 3.3 V/,
  );
});
