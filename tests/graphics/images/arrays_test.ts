/** Pictures as arrays in C and Python, as the usual converters write them. */
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, FileError, loadImage } from "../../../mod.ts";
import { assert, assertEquals, assertMatch, assertRejects } from "../../helpers/assert.ts";
import { asSaved, packed, utf8 } from "../samples.ts";

function logo(width = 32, height = 24, shift = 0) {
  const picture = new Bitmap(width, height);
  picture.rect(0, 0, width, height);
  picture.polygon([[2 + shift, 3], [width - 3, 3], [2 + shift, height - 4]], { fill: true });
  return picture;
}

const LOGO = logo();
const hex = (values) => values.map((value) => `0x${value.toString(16).padStart(2, "0")}`).join(", ");
const inC = (values, head = "// 'logo', 32x24px") => `${head}\nconst uint8_t logo[] PROGMEM = {\n${hex(values)}\n};\n`;

/** As Python prints bytes, with letters left as they are. */
function inPython(values) {
  const escapes = { 9: "\\t", 10: "\\n", 13: "\\r", 39: "\\'", 92: "\\\\" };
  const isLetter = (value) => value >= 32 && value < 127;
  const spelt = (value) => isLetter(value) ? String.fromCharCode(value) : `\\x${value.toString(16).padStart(2, "0")}`;
  return `b'${values.map((value) => escapes[value] ?? spelt(value)).join("")}'`;
}

async function read(file, options = {}) {
  const warnings = [];
  const image = await loadImage(typeof file === "string" ? utf8(file) : file, {
    ...options,
    warn: (message) => warnings.push(message),
  });
  return { frames: Array.from(image.frames(image), ({ bitmap }) => String(bitmap)), warnings };
}

async function assertReads(source, pictures, options?) {
  for (const file of [...asSaved(source), utf8(source.replaceAll("\n", "\r"))]) {
    assertEquals(await read(file, options), { frames: [pictures].flat().map(String), warnings: [] }, source);
  }
}

Deno.test("the order option reads each order, whatever the file seems to be", async () => {
  for (const order of ["rows", "xbm", "pages"]) {
    await assertReads(inC(packed(LOGO, order)), LOGO, { order });
    await assertReads(inC(packed(LOGO, order)).replace("logo[]", "logo_bits[]"), LOGO, { order });
  }
  await assertRejects(() => read(inC([1, 2]), { order: "vertical" }), RangeError, "pages");
});

Deno.test("page order needs no option where the file says so, or only it fits the count of values", async () => {
  await assertReads(inC(packed(LOGO, "pages"), "// 32x24px, Vertical - 1 bit per pixel"), LOGO);
  await assertReads(`${inC(packed(LOGO, "pages"))}void draw() { oled_write_raw_P(logo, sizeof(logo)); }\n`, LOGO);

  const narrow = logo(26, 32);
  await assertReads(inC(packed(narrow, "pages"), "#define IMG_WIDTH 26\n#define IMG_HEIGHT 32"), narrow);
  await assertReads(`static uint8_t berry26x32[] = { ${hex(packed(narrow, "pages"))} };\n`, narrow);
  await assertReads(inC(packed(narrow, "rows"), "// 26x32px, vertical bytes"), narrow);
});

Deno.test("an array that could be in either order is read by rows, with a warning if pages look likelier", async () => {
  await assertReads(inC(packed(LOGO, "rows")), LOGO);

  const { frames, warnings } = await read(inC(packed(LOGO, "pages")));
  assertEquals(frames, (await read(inC(packed(LOGO, "pages")), { order: "rows" })).frames);
  assertMatch(warnings.join(), /--order pages/);
});

Deno.test("an array with no size takes it from the option, which the error names", async () => {
  const source = `static const char PROGMEM raw_logo[] = {\n  ${packed(LOGO, "pages").join(",")},\n};\n`;
  const { message } = await assertRejects(() => read(source), FileError, "--array-size");
  assert(!message.includes("export"));

  await assertReads(source, LOGO, { arraySize: LOGO, order: "pages" });
  await assertReads(inC(packed(LOGO, "rows"), "// scaled from 24x32px"), LOGO, { arraySize: LOGO });
  await assertRejects(() => read(source, { arraySize: { width: 0, height: 8 } }), RangeError, "0x8");
});

Deno.test("values may be decimal, and a sketch may have other arrays", async () => {
  const values = packed(LOGO, "rows");
  await assertReads(`// 32x24px\nconst byte logo[] = { ${values.join(", ")} };\n`, LOGO);
  await assertReads(
    `const int logoWidth = 32, logoHeight = 24;\nbyte logo[] = { ${hex(values).replaceAll(",", "U,")} };\n`,
    LOGO,
  );

  const { frames, warnings } = await read(`int pins[] = { 4, 5 };\n${inC(values)}`);
  assertEquals(frames, [String(LOGO)]);
  assertMatch(warnings.join(), /other sizes/);
});

Deno.test("one array may hold several frames, flat or nested", async () => {
  for (const count of [2, 3, 8]) {
    const frames = Array.from({ length: count }, (_, shift) => logo(32, 24, shift));
    const values = frames.map((frame) => packed(frame, "rows"));
    await assertReads(inC(values.flat()), frames);
    await assertReads(
      `// 32x24px\nbyte film[][96] = {\n${values.map((each) => `{${each}}`).join(",\n")}\n};\n`,
      frames,
    );
    await assertReads(inC(frames.flatMap((frame) => packed(frame, "pages"))), frames, { order: "pages" });
  }
});

Deno.test("MicroPython's FrameBuffer line gives the size and the order of its bytes", async () => {
  for (const [format, order] of [["MONO_HLSB", "rows"], ["MONO_HMSB", "xbm"], ["MONO_VLSB", "pages"]]) {
    const values = packed(LOGO, order);
    const halves = [values.slice(0, 40), values.slice(40)].map(inPython);
    const arrays = [
      `bytearray(${inPython(values)})`,
      `bytearray(\n  ${halves[0]}  # it's the top\n  ${halves[1]}\n)`,
      `bytearray([\n${hex(values)},\n])`,
      `\\\n${halves.join("\\\n")}`,
    ];

    for (const array of arrays) {
      const start = `"""Bob's 8x8 {1, 2}"""\nimport framebuf\nW = const(32)\nlogo = ${array}\n`;
      await assertReads(`${start}fb = framebuf.FrameBuffer(logo, W, 24, framebuf.${format})\n`, LOGO);
    }
  }
});

Deno.test("every byte survives Python's spelling", async () => {
  const values = Array.from({ length: 256 }, (_, value) => value);
  const image = await loadImage(utf8(`a = bytearray(${inPython(values)})\nFrameBuffer(a, 256, 8, MONO_VLSB)`));
  assertPicture(
    image.render(image),
    (await loadImage(utf8(inC(values, "// 256x8px")), { order: "pages" })).render(image),
  );
  assertEquals([...image.render(image).bytes], values);
});

Deno.test("an array that is no picture of one bit to a pixel says what it is", async () => {
  const levels = [...String(LOGO).replaceAll("\n", "")].map((mark) => mark === "#" ? 255 : 0);
  const cases = [
    [inC(levels), "grey or in colour"],
    [`// 32x24px\nuint16_t logo[] = { ${levels.map((level) => 257 * level)} };`, "grey or in colour"],
    [`a = bytearray(${inPython(levels)})\nFrameBuffer(a, 32, 24, framebuf.GS8)`, "grey or in colour"],
    [`const uint8_t font5x7[] = { ${hex(levels)} };`, "it is a font"],
    [`${inC(levels.slice(0, 96))}const GFXglyph glyphs[] = {{0, 1, 1}};`, "it is a font"],
    [inC(levels.slice(0, 50)), "it has 50 values, but 32x24 takes 96"],
    [inC(levels).slice(0, 200), "never closes"],
    [`a = bytearray(${inPython(levels)}`.slice(0, 200), "never closes"],
  ];
  for (const [source, message] of cases) await assertRejects(() => read(source), FileError, message);
});

Deno.test("values that are left over are reported", async () => {
  const { frames, warnings } = await read(inC([...packed(LOGO, "rows"), 1, 2, 3]));
  assertEquals(frames, [String(LOGO)]);
  assertMatch(warnings.join(), /3 values are left over at 32x24/);
});

Deno.test("what else a sketch holds changes neither its picture's size nor its order", async () => {
  const rows = inC(packed(LOGO, "rows"));
  const sketches = [
    `#define BAR_WIDTH 48\n#define BAR_HEIGHT 16\n${rows}`,
    `// Menu page order: home, settings\n// Horizontal - 1 bit, not Vertical - 1 bit\n${rows}`,
    `${rows.replace("PROGMEM", "U8G_PROGMEM")}void draw() { u8g.drawBitmapP(0, 0, 4, 24, logo); }\n`,
    `// 32x24px\nbyte logo[] = {\n${packed(LOGO, "rows").map((value) => `${value}, // eight pixels\n`).join("")}};\n`,
  ];
  for (const sketch of sketches) await assertReads(sketch, LOGO);
  await assertRejects(
    () => read(inC(packed(LOGO, "xbm"), "").replace("PROGMEM", "U8X8_PROGMEM")),
    FileError,
    "no size",
  );
});

Deno.test("a picture may be an array of pages, or begin with its size", async () => {
  const values = packed(LOGO, "pages");
  const pages = [0, 32, 64].map((at) => `{ ${values.slice(at, at + 32)} }`);
  await assertReads(`// 32x24px\nbyte logo[3][32] = {\n${pages.join(",\n")}\n};\n`, LOGO, { order: "pages" });
  await assertReads(inC([32, 24, ...values], "// LCD Assistant"), LOGO, { order: "pages" });
});

Deno.test("MicroPython's bytes may be a tuple or lie inside the call, beside other buffers", async () => {
  const values = packed(LOGO, "rows");
  const start = "import font6\nscreen = FrameBuffer(bytearray(1024), 128, 64, MONO_VLSB)\n";
  for (const array of [inPython(values), `[${values}]`, `(${values})`]) {
    const source = `${start}logo = FrameBuffer(bytearray(${array}), 32, 24,\n  MONO_HLSB)\n`;
    await assertReads(source, LOGO);
    await assertReads(source, LOGO, { arraySize: LOGO });
    await assertRejects(() => read(source.replace("MONO_HLSB", "GS4_HMSB")), FileError, "grey or in colour");
  }
});
