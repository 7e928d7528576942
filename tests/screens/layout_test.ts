import fc from "fast-check";
import { Bitmap, getPanel, panels } from "../../mod.ts";
import { layOutList } from "../../screens/layout/list.ts";
import { layOutPage } from "../../screens/layout/page.ts";
import { paint, passMs } from "../../screens/layout/parts.ts";
import { loadFonts, widthOf } from "../../screens/layout/text.ts";
import { Store } from "../../screens/mod.ts";
import { PageReader } from "../../screens/pages/content.ts";
import { boundsOn } from "../../screens/run/bounds.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { SEEDED } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";

const fonts = await loadFonts();

function contextFor({ id, ...options }) {
  const panel = getPanel(id);
  const isTurned = options.rotation % 180 === 90;
  const canvas = isTurned ? new Bitmap(panel.height, panel.width) : new Bitmap(panel.width, panel.height);
  const warn = (message) => assert(false, message);
  return { canvas, ...boundsOn({ panel, canvas }, options), now: () => 0, redraw() {}, warn };
}

function readerFor(page) {
  const store = new Store();
  store.put(page);
  return Object.assign(new PageReader(store.entries[0]), { page });
}

async function screensOf(reader, context) {
  return layOutPage(
    { ...reader.page, rows: await reader.read(true, context), position: { index: 1, count: 3 } },
    context,
    fonts,
  );
}

const isInside = (inner, outer) =>
  inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const litIn = (picture) => String(picture).split("#").length - 1;

/** Nothing overlaps or leaves the room, no line crosses a change of colour, and still text loses no pixel. */
function assertSound(parts, context) {
  for (const [index, part] of parts.entries()) {
    assert(isInside(part.box, context.box), "A part leaves the room");
    assert(!parts.slice(index + 1).some((other) => overlap(part.box, other.box)), "Two parts overlap");
    if (part.text === undefined) continue;

    assert(context.bands.some((band) => isInside(part.box, band)), `${part.text} crosses the boundary`);
    if (widthOf(part.text, part.font) > part.box.width) continue;

    const whole = new Bitmap(400, 128);
    whole.text(part.text, 9, 9, { font: part.font });
    context.canvas.clear();
    paint(context.canvas, [part], 0, context);
    assertEquals(litIn(context.canvas), litIn(whole), `${part.text} is clipped`);
  }
}

const SETTING = fc.record({
  id: fc.constantFrom(...panels.map(({ id }) => id)),
  rotation: fc.constantFrom(0, 0, 90, 180),
  shiftEveryMs: fc.constantFrom(undefined, 1000),
});
const WORDS = [
  "CPU",
  "Tank",
  "jog",
  "Élan",
  "Привет",
  "Temperature outside",
  "A label that no panel has room for at all",
];
const VALUES = [
  7,
  -3.5,
  "on",
  "47%",
  "21.5 °C",
  "12:34",
  "1,5 kg",
  "192.168.100.200",
  "fe80::1234:5678:9abc:def0",
  "Ångström",
];
const WORD = fc.constantFrom(...WORDS);
const VALUE = fc.constantFrom(...VALUES);
const some = (arbitrary, freq = 2) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: freq - 1 });
const ROW = fc.oneof(
  WORD,
  fc.constant((canvas) => canvas.circle(0, 0, 200, { fill: true })),
  ...Array(6).fill(fc.record({
    icon: some(fc.constant("fan"), 3),
    label: some(WORD),
    value: some(VALUE),
    bar: some(fc.constantFrom(0, 0.4, 1), 4),
    big: some(VALUE, 4),
    chart: some(fc.constant([1, 3, null, 2]), 6),
    qr: some(fc.constant("https://example.com"), 12),
  })),
);

Deno.test("on every panel, nothing in a page overlaps or leaves the glass, and every value appears uncut", () => {
  const page = fc.record({ title: some(WORD), rows: fc.array(ROW, { maxLength: 7 }) });
  const property = fc.asyncProperty(SETTING, page, async (setting, page) => {
    const context = contextFor(setting);
    const screens = await screensOf(readerFor(page), context);
    for (const parts of screens) assertSound(parts, context);

    // A figure and its unit are two parts, with no space between them.
    const uncut = screens.flat().filter(({ text, isCut, box }) => text && !isCut && box.width >= 4);
    let rest = uncut.map(({ text }) => text).join("").replaceAll(" ", "");
    for (const value of page.rows.flatMap((row) => typeof row === "string" ? [row] : [row.value, row.big])) {
      const text = String(value ?? "").replaceAll(" ", "");
      assert(rest.includes(text), `${value} is missing`);
      if (VALUES.includes(value) && text.length > 4) rest = rest.replace(text, "");
    }
  });
  return fc.assert(property, { ...SEEDED, numRuns: 200 });
});

Deno.test("on every panel, a menu shows its chosen line with its value, and nothing overlaps", () => {
  const figure = VALUE.map((value) => ({ value: { text: String(value), room: [] } }));
  const right = fc.oneof(figure, fc.record({ sign: fc.constantFrom("on", "off", "more", "check", undefined) }));
  const line = fc.tuple(fc.record({ label: WORD, icon: some(fc.constant("fan"), 4) }), right).map(([a, b]) => ({
    ...a,
    ...b,
  }));
  const list = fc.record({
    title: WORD,
    lines: fc.array(line, { minLength: 1, maxLength: 12 }),
    isEditing: fc.boolean(),
    first: fc.nat(12),
  });

  fc.assert(
    fc.property(SETTING, list, fc.nat(), (setting, list, at) => {
      const context = contextFor(setting);
      const chosen = at % list.lines.length;
      const { value } = list.lines[chosen];
      const { parts, highlight } = layOutList(
        { ...list, chosen, isEditing: list.isEditing && Boolean(value) },
        context,
        fonts,
      );
      assertSound(parts, context);
      assert(isInside(highlight, context.box));

      const texts = parts.filter(({ box, text, isCut }) => text && !isCut && overlap(box, highlight));
      assert(texts.some(({ text }) => text.includes(value?.text ?? list.lines[chosen].label)));
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

Deno.test("the layout does not jump as figures change, and a figure that grew keeps its room", async () => {
  for (const { id } of panels) {
    const context = contextFor({ id });
    let figure;
    const rows = () => [{ big: `${figure} °C` }, { label: "Tank", bar: figure / 100 }, { label: "Fan", value: figure }];
    const reader = readerFor({ title: "Shed", rows });

    const shapes = [];
    for (figure of [1, 9, 10, 88, -100, 5, -100]) {
      const screens = await screensOf(reader, context);
      shapes.push(screens.map((parts) => parts.map(({ box, font }) => [box.y, box.height, font?.ascent])).join());
    }
    assertEquals([new Set(shapes.slice(0, 4)).size, new Set(shapes.slice(4)).size], [1, 1], id);
  }
});

Deno.test("the colour boundary follows a turn, a mirror and an area", () => {
  const tops = (options) => contextFor({ id: "ssd1306-128x64", ...options }).bands.map(({ y }) => y);
  const cases = [{}, { rotation: 180 }, { mirror: "y" }, { rotation: 90 }, { area: { y: 16 } }, { shiftEveryMs: 1 }];
  assertEquals(cases.map(tops), [[0, 16], [0, 48], [0, 48], [0], [0], [1, 17]]);
  assertEquals(tops({ id: "sh1106-128x64", rotation: 180 }), [0]);
});

Deno.test("the layout stays when a reading fails or a word changes", async () => {
  for (const { id } of panels) {
    const context = { ...contextFor({ id }), warn() {} };
    let state;
    const reader = readerFor({
      rows: [{ big: () => state.big() }, { label: "Link", value: () => state.word }, "End"],
    });

    const places = [];
    for (
      state of [{ big: () => "21.5 °C", word: "connected" }, { word: "connected" }, {
        big: () => "21.5 °C",
        word: "off",
      }]
    ) {
      const screens = await screensOf(reader, context);
      places.push(128 * screens.length + screens.at(-1).at(-1).box.y);
    }
    // In some fonts a question mark is a row higher than the digits.
    assert(Math.max(...places) - Math.min(...places) <= 1, id);
  }
});

const textsOf = (parts) => parts.map(({ text }) => text).filter(Boolean);
const SMALL = ["ssd1306-128x32", "ssd1315-72x40", "ssd1306-96x16"];
const EVERY_SMALL = SMALL.flatMap((id) => [{ id }, { id, shiftEveryMs: 1 }]);
const screensOn = (setting, page) => screensOf(readerFor(page), contextFor(setting));

function pictureOf(parts, setting) {
  const context = contextFor(setting);
  paint(context.canvas, parts, 0, context);
  return context.canvas;
}

Deno.test("on every panel, every screen of a page shows its title, and no label is left out", () => {
  const page = fc.record({ title: fc.constantFrom("Shed", "The big garage by the road"), rows: fc.array(ROW) });
  const property = fc.asyncProperty(SETTING, page, async (setting, page) => {
    const screens = (await screensOn(setting, page)).map((parts) => textsOf(parts).join(" "));
    for (const text of screens) assert(text.includes(page.title), text);
    for (const { label = "", qr } of page.rows) {
      assert(qr || screens.join("").replaceAll(" ", "").includes(label.replaceAll(" ", "")), label);
    }
  });
  return fc.assert(property, { ...SEEDED, numRuns: 200 });
});

Deno.test("a room takes few screens on a small panel, and its chart stays with its figure", async () => {
  const rows = [{ icon: "thermometer", big: "21.4 °C" }, { label: "Humidity", value: "48%" }];
  const counts = [];
  for (const setting of EVERY_SMALL) {
    const [rising, falling] = await Promise.all(
      [[1, 9], [9, 1]].map((chart) => screensOn(setting, { title: "Kitchen", rows: [...rows, { chart }] })),
    );
    const charted = rising.filter((parts, at) => !pictureOf(parts, setting).equals(pictureOf(falling[at], setting)));
    assertEquals(charted.map((parts) => textsOf(parts).includes("21.4")), [true]);
    counts.push(rising.length);
  }
  assertEquals(counts, [1, 1, 2, 2, 2, 2]);
});

Deno.test("rows are shared out evenly", async () => {
  const screens = await screensOn({ id: "ssd1306-128x32" }, { rows: [..."ABCDEFG"] });
  assertEquals(screens.map((parts) => textsOf(parts).join("")), ["ABC", "DE", "FG"]);
});

Deno.test("a title that is too long is shortened, and long text wraps where that takes no more screens", async () => {
  const page = { title: "The big garage by the road", rows: ["The door has been open since noon"] };
  const [[title, , ...lines]] = await screensOn({ id: "enh-ob0096096a" }, page);
  assertEquals([title.isCut, textsOf(lines).length > 1, passMs(lines)], [true, true, 0]);

  const [strip, ...others] = await screensOn({ id: "ssd1306-96x16" }, page);
  assertEquals([passMs(strip) > 0, others], [true, []]);
});

Deno.test("a big figure is larger on a square panel than on a low one, and touches no row", async () => {
  const big = { icon: "thermometer", big: "21.4 °C" };
  const figureIn = ([parts]) => parts.find(({ text }) => text === "21.4").box;
  const heights = [];
  for (const id of ["ssd1306-128x32", "enh-ob0096096a", "sh1107-128x128"]) {
    heights.push(figureIn(await screensOn({ id }, { rows: [big] })).height);
  }
  assertEquals(heights, [24, 33, 33]);

  const screens = await screensOn({ id: "ssd1315-72x40" }, { rows: [{ big: "21.4" }, "Tank", "Pump"] });
  const { y, height } = figureIn(screens);
  assert(screens[0].find(({ text }) => text === "Tank").box.y >= y + height + 2);
});

Deno.test("a chart names its ends, keeps a last digit flat, and lays zero on its floor", async () => {
  const setting = { id: "sh1106-128x64" };
  const glassOf = async (row) => pictureOf((await screensOn(setting, { rows: [row] }))[0], setting);
  const litRowsOf = (glass) => String(glass).split("\n").flatMap((row, y) => row.slice(40).includes("#") ? [y] : []);

  const calm = await glassOf({ chart: [21.4, 21.5, 21.4] });
  assertEquals([findText(calm, "21.4"), findText(calm, "21.5"), litRowsOf(calm).length < 10], ["lit", "lit", true]);
  assertEquals(litRowsOf(await glassOf({ chart: [0, 0] })), [63]);
  assertEquals(litRowsOf(await glassOf({ chart: [0, 0], range: [0, 100] })), [63]);
});

Deno.test("a title is on top of glass that is upside down, and white glass looks the same both ways", async () => {
  const page = { title: "Shed", rows: [{ big: "21" }, "Dry"] };
  const pictureOn = async (setting) => String(pictureOf((await screensOn(setting, page))[0], setting));
  assertEquals(await pictureOn({ id: "sh1106-128x64", rotation: 180 }), await pictureOn({ id: "ssd1306-128x64" }));

  const [parts] = await screensOn({ id: "ssd1306-128x64", rotation: 180 }, page);
  assertEquals([parts[0].box.y, parts.at(-1).box.y >= 48], [0, true]);
});

Deno.test("a page with lesser rows takes one screen of a low panel and two of a strip, and keeps the rest", async () => {
  const rows = [{ label: "eth0", value: "192.168.100.200" }, { label: "In", value: "640 kB/s", chart: [1, 2] }, {
    label: "Out",
    value: "1.2 MB/s",
  }];
  for (const setting of EVERY_SMALL) {
    const screens = await screensOn(setting, { title: "Network", rows, lesserRows: [0] });
    const still = screens.flat().filter((part) => passMs([part]) === 0);
    assertEquals(screens.length, setting.id.endsWith("16") ? 2 : 1);
    assertEquals(textsOf(still).filter((text) => text.endsWith("/s")), ["640 kB/s", "1.2 MB/s"]);
  }
});

Deno.test("a path as a title keeps its end, and a title that is the whole message is not shortened", async () => {
  const message = "Backup of the photo archive failed";
  for (const setting of [...EVERY_SMALL, { id: "ssd1306-128x64" }]) {
    const [disk] = await screensOn(setting, { title: "/srv/dev-disk-by-uuid-1a2b3c4d", rows: [{ big: "23%" }] });
    assert(textsOf(disk)[0].endsWith("3c4d"), setting.id);

    const parts = (await screensOn(setting, { title: message, rows: [] })).flat();
    assertEquals([textsOf(parts).join(" "), parts.some(({ isCut }) => isCut)], [message, false]);
  }
});

Deno.test("a chart with a label joins its line where that saves a third screen", async () => {
  const rows = [{ label: "Inside", big: "21.5 °C" }, { label: "Damp", value: "48%" }, {
    label: "Today",
    chart: [1, 2],
  }];
  for (const setting of EVERY_SMALL.filter(({ id }) => !id.endsWith("16"))) {
    assertEquals((await screensOn(setting, { title: "Kitchen", rows })).length, 2);
  }
});

Deno.test("a title moves aside for a picture that needs the height", async () => {
  for (const [id, height] of [["ssd1306-96x16", 16], ["ssd1306-128x32", 32]]) {
    const [parts] = await screensOn({ id }, { title: "Cam", rows: [{ image: new Bitmap(height, height) }] });
    assertEquals(parts.at(-1).box.height, height);
  }
});

Deno.test("a page with lesser rows gives up its chart before it takes a second screen", async () => {
  const address = { icon: "ethernet", label: "enp3s0", value: "192.168.178.140" };
  const rows = [address, { label: "In", value: "1 kB/s", chart: [1, 2] }, { label: "Out", value: "2 kB/s" }];
  const screens = await screensOn({ id: "ssd1306-128x64" }, { title: "Network", rows, lesserRows: [0] });
  assertEquals([screens.length, textsOf(screens[0]).includes("enp3s0")], [1, true]);
});
