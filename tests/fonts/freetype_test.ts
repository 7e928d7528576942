/** Fonts that need the system's FreeType and HarfBuzz, held against Pillow. */
import fc from "fast-check";
import { assertPicture } from "../../mock/mod.ts";
import { Bitmap, defaultFont, FileError, loadFont, measureText } from "../../mod.ts";
import { assert, assertEquals, assertMatch, assertRejects } from "../helpers/assert.ts";
import { SEEDED } from "../helpers/bench.ts";
import { deno, glassAfter, MAIN, ROOT, run, scratch } from "../helpers/tool.ts";

const FONTS = "/usr/share/fonts";
const DEJAVU = `${FONTS}/truetype/dejavu/DejaVuSans.ttf`;
const noto = (name) => `${FONTS}/truetype/noto/Noto${name}-Regular.ttf`;
const PAGE = { width: 300, height: 64 };

async function python(script, args, input = "") {
  const { code, stdout, stderr } = await run("/usr/bin/python3", [`${ROOT}tests/fonts/${script}`, ...args], { input });
  assertEquals(code, 0, stderr);
  return stdout;
}

function drawn(text, font, x = 8, y = 8) {
  const bitmap = new Bitmap(PAGE.width, PAGE.height);
  bitmap.text(text, x, y, { font });
  return bitmap;
}

const glassOf = async (args) => (await glassAfter(args)).glass;

const SAMPLES = [
  [DEJAVU, "AVATAR To. fi 192.168.1.20"],
  [DEJAVU, "một số Ωж Привет"],
  [DEJAVU, "שלום 12 (עולם) ok"],
  [DEJAVU, "مرحبا 123 بالعالم"],
  [DEJAVU, "abcdefghijklmnopqrstu"],
  [`${FONTS}/opentype/unifont/unifont.otf`, "日本語 abc"],
  [noto("Sans"), "Wave 12:34 gÉ"],
  [noto("SansDevanagari"), "किला नमस्ते क्षत्रिय"],
  [noto("SansBengali"), "কিতাব বাংলা ক্ষ কো"],
  [noto("NaskhArabic"), "السَّلَام عليكم ١٢"],
  [noto("SansHebrew"), "שָׁלוֹם עולם"],
  [noto("SansThai"), "สวัสดี น้ำ"],
];

Deno.test("text in each script has Pillow's pixels and length", async () => {
  const cases = [9, 12, 16, 22].flatMap((size) => SAMPLES.map(([font, text]) => ({ font, text, size, ...PAGE })));
  const results = JSON.parse(await python("pillow.py", [], JSON.stringify(cases)));

  for (const [index, { font: path, text, size }] of cases.entries()) {
    const font = await loadFont(path, { size });
    const expected = Bitmap.from(results[index].art);
    // Pillow moves a whole line up or left by a pixel if its outlines and its pixels round differently.
    const places = [[8, 8], [7, 8], [8, 7], [7, 7]];
    assert(places.some((place) => drawn(text, font, ...place).equals(expected)), `${text} at ${size}`);
    assertEquals(measureText(text, { font }).width, Math.ceil(results[index].length));
  }
});

Deno.test("WOFF, WOFF2 and a collection draw as their TTF does", async () => {
  using folder = scratch();
  await python("convert.py", [DEJAVU, folder.path]);
  const picture = async (kind) => drawn("AVA 42", await loadFont(`${folder.path}/font.${kind}`, { size: 14 }));
  for (const kind of ["woff", "woff2", "ttc"]) assertPicture(await picture(kind), await picture("ttf"));
});

Deno.test("gzipped PCF fonts draw as the built-in one, whatever their charset, and an OTB gives the nearest size", async () => {
  for (const [name, text] of [["6x10", "Abc éЖ"], ["6x10-ISO8859-1", "Abc é"], ["6x10-KOI8-R", "Abc Жя"]]) {
    assertPicture(drawn(text, await loadFont(`${FONTS}/X11/misc/${name}.pcf.gz`)), drawn(text, defaultFont));
  }

  for (const [size, width, height] of [[16, 8, 16], [31, 16, 32]]) {
    const font = await loadFont(`${FONTS}/opentype/terminus/terminus-normal.otb`, { size });
    assertEquals(measureText("g", { font }), { width, height });
  }
});

Deno.test("a damaged font is refused or draws, and never crashes", async () => {
  using folder = scratch();
  await python("convert.py", [DEJAVU, folder.path]);
  const whole = await Deno.readFile(`${folder.path}/font.ttf`);
  assertEquals((await assertRejects(() => loadFont(whole.subarray(0, 40)), FileError, "damaged")).kind, "damaged");

  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 30, maxLength: 60 });
  const property = fc.asyncProperty(changes, async (edits) => {
    const bytes = whole.slice();
    for (const [at, value] of edits) bytes[at] = value;
    const result = await loadFont(bytes, { size: 14 }).then((font) => drawn("Hamburg 42", font), (error) => error);
    assert(result instanceof Bitmap || result instanceof FileError, String(result));
  });
  await fc.assert(property, SEEDED);
});

Deno.test("a font still draws after many others were opened, and after its bytes were reused", async () => {
  const bytes = await Deno.readFile(DEJAVU);
  const first = await loadFont(bytes, { size: 12 });
  for (let size = 13; size < 60; size++) measureText("a", { font: await loadFont(bytes, { size }) });
  bytes.fill(0);
  assertPicture(drawn("Later", first), drawn("Later", await loadFont(DEJAVU, { size: 12 })));
});

Deno.test("the tool sizes an outline font to the panel, and finds emoji in Unifont", async () => {
  const lit = (picture) => String(picture).split("\n").filter((row) => row.includes("#")).length;
  assert(lit(await glassOf(["text", "42", "--largest", "--font", DEJAVU])) >= 62);

  const cloud = new Bitmap(128, 64);
  cloud.text("🌧", 0, 0, { font: await loadFont(`${FONTS}/opentype/unifont/unifont_upper.otf`, { size: 16 }) });
  assertEquals(lit(await glassOf(["text", "🌧"])), lit(cloud));
});

Deno.test("without the permission, the error names it", async () => {
  const { code, stderr } = await deno([
    "run",
    "--quiet",
    "--allow-read",
    "--allow-env",
    MAIN,
    "text",
    "a",
    "--font",
    DEJAVU,
  ]);
  assertEquals(code, 1);
  assertMatch(stderr, /DejaVuSans.ttf: .*--allow-ffi/);
});

Deno.test("the manual's DejaVuSans.ttf is found among the installed fonts", async () => {
  const shown = async (font) => (await glassAfter(["text", "21.5 °C", "--font", font, "--size", "24"])).glass;
  assertPicture(await shown("DejaVuSans.ttf"), await shown(DEJAVU));
});
