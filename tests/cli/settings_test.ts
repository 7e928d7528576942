/** The file of saved settings. */
import fc from "fast-check";
import { parseSettings, withSettings } from "../../cli/flags/settings.ts";
import { assertEquals, assertMatch } from "../helpers/assert.ts";
import { SEEDED } from "../helpers/bench.ts";
import { deno, glassAfter, oled, ROOT, run, scratch } from "../helpers/tool.ts";

const valuesIn = (text) => Object.fromEntries([...parseSettings(text, "")].map(([name, { value }]) => [name, value]));

function saved(contents) {
  const folder = scratch();
  const path = `${folder.path}/oled`;
  Deno.writeFileSync(path, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  return { ...folder, env: { OLED_SETTINGS: path } };
}

Deno.test("lines read as people write them, and nothing is expanded", () => {
  const text = [
    "# OLED_A=1",
    "export OLED_B = two words # why",
    `OLED_C="it's \\"$HOME\\"" `,
    "OLED_D=first\rOLED_D=a#b",
    "OLED_E=x\r\nOLED_E= # none",
    "TZ='",
  ].join("\n");
  assertEquals(valuesIn(text), { OLED_B: "two words", OLED_C: `it's "$HOME"`, OLED_D: "a#b" });
});

Deno.test("any value comes back as it was saved, also through a shell", async () => {
  const values = fc.sample(fc.string({ unit: fc.constantFrom(..." a'\"\\$#`=é;"), minLength: 1 }), SEEDED);
  const changes = new Map(values.map((value, at) => [`OLED_${at}`, value]));
  const text = withSettings("", changes);
  assertEquals(valuesIn(text), Object.fromEntries(changes));
  if (Deno.build.os === "windows") return;

  const script = `${text}printf '%s\\n' ${[...changes.keys()].map((name) => `"$${name}"`).join(" ")}`;
  assertEquals((await run("sh", [], { input: script })).stdout, `${values.join("\n")}\n`);
});

Deno.test("a change keeps every other line and comment in its place", () => {
  const text = "# mine\nOLED_A=1 # why\n\nTZ=UTC\nOLED_B=2\nOLED_A=3\n#OLED_C=4";
  const changes = new Map([["OLED_A", "a b"], ["OLED_B", ""], ["OLED_C", "5"]]);
  assertEquals(withSettings(text, changes), "# mine\nOLED_A='a b' # why\n\nTZ=UTC\n#OLED_C=4\nOLED_C=5\n");
});

Deno.test("flags and the environment win over the file, and --out keeps a saved bus untouched", async () => {
  const utf16 = Buffer.from("\ufeffOLED_PANEL=ssd1306-96x16\r\nOLED_BUS=i2c:99\r\n", "utf16le");
  using file = saved(utf16);
  const cases = [[[], {}], [[], { OLED_BOARD: "adafruit-pioled" }], [["--panel", "sh1107-128x128"], {}]];
  const heights = [];
  for (const [flags, env] of cases) {
    heights.push((await glassAfter(["text", "Hi", ...flags], { env: { ...file.env, ...env } })).glass.height);
  }
  assertEquals(heights, [16, 32, 128]);
});

Deno.test("a mistake in the file is named by its line", async () => {
  const cases = [
    ["\nOLED_ROTATON=0", 0, /line 2: OLED_ROTATON is no setting; did you mean OLED_ROTATION/],
    ["OLED_CONTRAST=high", 2, /line 1: OLED_CONTRAST needs a number/],
    ["OLED_ON_HOLD=echo it's", 2, /line 1: a quote in OLED_ON_HOLD is not closed/],
  ];
  for (const [text, expected, message] of cases) {
    using file = saved(text);
    const { code, stderr } = await oled(["text", "Hi"], file);
    assertEquals([code, message.test(stderr)], [expected, true], stderr);
  }
});

Deno.test("the saved pages are for a folder, and not for a job's stream", async () => {
  using file = saved("OLED_PAGES=clock");
  const idsOf = async (...args) => {
    const { stdout } = await oled(["show", ...args, "--json"], { ...file, input: '{"id": "a", "rows": [1]}' });
    return JSON.parse(stdout).map(({ id }) => id);
  };
  assertEquals([await idsOf(), await idsOf(file.path)], [["a"], ["oled", "clock"]]);
});

Deno.test("without the package, setup says how to get it", async () => {
  assertMatch((await oled(["setup", "--bus", "i2c:99"])).stderr, /deno task deb/);
});

Deno.test("saved hours are not for a notice or an area, nor saved lines for a command beside the service", async () => {
  using file = saved("OLED_BOARD=radxa-penta\nOLED_OFF_BETWEEN=22-7");
  const read = `import { readArguments } from "./cli/flags/parse.ts"; import { DRAWING } from "./cli/flags/flags.ts";
    console.log(Object.keys(readArguments(Deno.args, DRAWING).flags).sort().join(" "))`;
  const cases = [
    [[], {}, "board bus off-between panel reset"],
    [["--for=3"], {}, "board bus for panel reset"],
    [["--area=0,0,8,8"], {}, "area board bus panel reset"],
    [[], { OLED_BESIDE_SERVICE: "1" }, "attach bus panel"],
  ];
  for (const [args, env, expected] of cases) {
    const { stdout } = await deno(["run", "-A", "-", ...args], {
      cwd: ROOT,
      input: read,
      env: { ...file.env, ...env },
    });
    assertEquals(stdout.trim(), expected);
  }
});
