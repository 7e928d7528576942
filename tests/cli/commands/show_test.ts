import fc from "fast-check";
import { Feed } from "../../../cli/commands/show/feed.ts";
import { ValueSplitter } from "../../../cli/commands/show/values.ts";
import { Bitmap, loadImage } from "../../../mod.ts";
import { Store } from "../../../screens/mod.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { SEEDED } from "../../helpers/bench.ts";
import { findText } from "../../helpers/screens.ts";
import { served } from "../../helpers/served.ts";
import { deno, finish, glassAfter, MAIN, oled, pictureIn, scratch, start } from "../../helpers/tool.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => new Uint8Array(Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)).buffer);
const lines = (...values) =>
  values.map((value) => typeof value === "string" ? value : JSON.stringify(value)).join("\n");

async function fed(...reads) {
  const store = new Store();
  await new Feed("Input", store).follow(reads);
  return { pages: JSON.parse(JSON.stringify(store.entries.map(({ page }) => page))), notice: store.notices[0]?.page };
}

Deno.test("a page replaces the one with its id, or the last with none; a list replaces all; a notice is apart", async () => {
  const page = (id, text) => ({ id, rows: [text] });
  const input = lines(
    page("x", "gone"),
    [page("a", 1), page(undefined, 2), page(undefined, 3)],
    page("b", 4),
    page("a", 5),
    page(undefined, 6),
    { rows: [7], seconds: 1 },
  );
  const { pages, notice } = await fed(utf8(input));
  assertEquals([pages.map(({ rows }) => rows[0]), notice.rows], [[5, 2, 6, 4], [7]]);
  assertEquals((await fed(utf8('"21.5"\n'))).pages, [{ rows: [{ big: "21.5" }] }]);
});

Deno.test("JSON reads the same however it is indented, encoded, ended and split between reads", () => {
  const pages = [{ id: "a", title: 'Café "}" \\', rows: [{ chart: [1, null] }, "😀 ]"] }, { id: "b", rows: [0] }];
  const indented = JSON.stringify(pages, null, 2);
  const forms = [
    JSON.stringify(pages),
    indented,
    indented.replace(/^ +/gm, ""),
    lines(...pages),
    pages.map((page) => JSON.stringify(page, null, "\t")).join(""),
  ];
  const encodings = [utf8, (text) => utf8(`\ufeff${text}`), (text) => utf16(`\ufeff${text}`)];

  const property = fc.asyncProperty(
    fc.constantFrom(...forms),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.constantFrom(...encodings),
    fc.integer({ min: 1, max: 40 }),
    async (text, end, encode, size) => {
      const bytes = encode(text.replaceAll("\n", end));
      const reads = Array.from(
        { length: Math.ceil(bytes.length / size) },
        (_, at) => bytes.slice(at * size, (at + 1) * size),
      );
      assertEquals((await fed(...reads)).pages, pages);
    },
  );
  return fc.assert(property, SEEDED);
});

Deno.test("a value that is cut at any place does not swallow the next", () => {
  const page = { title: "a\\b", rows: [{ value: 1 }, "x"] };
  for (const whole of [JSON.stringify(page), JSON.stringify(page, null, 2)]) {
    for (let length = 1; length < whole.length; length++) {
      const values = [...new ValueSplitter().take(`${whole.slice(0, length)}\n{"rows":[]}\n`)];
      assertEquals(values.map(({ kind }) => kind), ["bad", "json"], whole.slice(0, length));
    }
  }
});

Deno.test("each bad value gets one line with its line and key, and the picture stays", async () => {
  const bad = [
    ['{\n  "rows": [\n    {"vaule": 1}\n  ]\n}', /line 4,.*no key "vaule"; did you mean "value"/],
    ['{"rows": [{"bar": 40}]}', /line 7,.*"bar" is a number from 0 to 1, not 40/],
    ['{"rows": [{"icon": "wfi"}]}', /line 8,.*did you mean "wifi"/],
    ['{"title": "x"}', /line 9,.*needs "rows"/],
    ['{"rows": [1,]}', /line 10,.*not valid JSON/],
    ['{"\\u001b[2J": 1, "__proto__": 1, "rows": []}', /line 11,.*no key "\\u001b/],
    [`{"rows": ["${"x".repeat(70_000)}"]}`, /line 12,.*longer than 65536/],
    ["[".repeat(5000) + "]".repeat(5000), /line 13,.*nested/],
    [JSON.stringify(Array(65).fill({ rows: [] })), /line 14,.*limit is 64/],
    ['{"rows": ["cut', /line 15,.*cut short/],
  ];
  const { code, stderr, glass } = await glassAfter(["show"], {
    input: lines({ rows: ["Good"] }, ...bad.map(([text]) => text)),
  });
  const messages = stderr.trim().split("\n");
  assertEquals([code, findText(glass, "Good"), messages.length], [0, "lit", bad.length]);
  for (const [at, [, pattern]] of bad.entries()) assertMatch(messages[at], pattern);
});

Deno.test("input with nothing to show is an error before the bus is touched, and Windows-1252 a warning", async () => {
  for (
    const [args, input, message] of [[[], "", /it is empty/], [[], "{", /none of it/], [
      ["no.json"],
      "",
      /no such file/,
    ]]
  ) {
    const { code, stderr } = await oled(["show", ...args, "--bus", "i2c:99"], { input });
    assertEquals([code, message.test(stderr), stderr.includes("i2c")], [1, true, false]);
  }

  const { stderr, glass } = await glassAfter(["show"], {
    input: Uint8Array.from('{"rows":["Café"]}\n', (letter) => letter.charCodeAt(0)),
  });
  assertEquals([findText(glass, "Café"), stderr.includes("Windows-1252")], ["lit", true]);
});

Deno.test("of a flood of 50,000 lines, only the newest is kept", async () => {
  const feed = await fed(utf8(Array.from({ length: 50_000 }, (_, at) => `{"rows":[${at}]}\n`).join("")));
  assertEquals(feed.pages, [{ rows: [49_999] }]);
});

Deno.test("a GIF has every screen once, to the end of its moving text", async () => {
  using folder = scratch();
  const input = lines([{ rows: ["First"] }, {
    rows: [`Start, ${"and more words, ".repeat(12)}and the End`],
  }]);
  await Deno.writeTextFile(`${folder.path}/pages.json`, input);
  assertEquals((await oled(["show", `${folder.path}/pages.json`, "--out", `${folder.path}/a.gif`])).code, 0);

  const frames = [...(await loadImage(`${folder.path}/a.gif`)).frames(new Bitmap(128, 64))].filter(({ ms }) =>
    ms > 1000
  );
  const seen = frames.map(({ bitmap }) => ["First", "Start", "the End"].find((text) => findText(bitmap, text)));
  assertEquals(seen, ["First", "Start", "the End"]);
});

Deno.test("text on a pipe that stays open hints at show and console", async () => {
  const child = start(Deno.execPath(), ["run", "-qA", MAIN, "text"]);
  const reader = child.stderr.getReader();
  const { value } = await reader.read();
  await reader.cancel();
  await child.stdin.close();
  await child.stdout.cancel();
  await child.status;
  assert(/"oled show" or "oled console"/.test(new TextDecoder().decode(value)));
});

Deno.test("a press turns the page and comes out as a JSON line", async () => {
  await using tool = await served([MAIN, "show", "--buttons", "right=5,ok=6,back=7,down=9,key2=8", "--web", "0"]);
  const input = tool.child.stdin.getWriter();
  await input.write(utf8(lines({ id: "a", rows: [1] }, { id: "b", rows: [2] })));
  input.releaseLock();

  async function tap(name) {
    for (const query of [`down=${name}`, ""]) {
      const response = await fetch(`${tool.url}buttons?${query}`, {
        method: "POST",
        headers: { origin: tool.url.slice(0, -1) },
      });
      await response.body.cancel();
      if (!response.ok) return await tap(name);
    }
  }

  const presses = [];
  for (const name of ["right", "key2"]) {
    await tap(name);
    presses.push(JSON.parse(await tool.nextLine()));
  }
  assertEquals(presses, [{ button: "right", action: "right", page: "a" }, { button: "key2", page: "b" }]);
});

Deno.test("no part of a bad value is taken for another, and a line that only looks like a list is plain", () => {
  const cases = [
    ['{\n  "title": "Shed,\n  "rows: [\n    {"big": 1}\n  ]\n}\n7\n', "bad plain"],
    ['{"rows":[]}}\n{"rows":[]},\n', "json bad json bad"],
    ["[12:00] door open\n[1, 2]\n", "plain json"],
    ["[404] Not found\n[ 12.345] usb 1-1\n[404] \n", "plain plain json"],
    ['{"title":"a",\n"rows":[\n"b"]}\n', "json"],
    ['{"rows":[{"chart":[1,\n2,\n3]}]}\n4\n', "bad bad bad plain"],
    ['{"rows":[\nTemp [C]\nTemp [C]\n', "bad bad plain"],
    ['{"rows":["cut"\n  21.5\n', "bad plain"],
  ];
  for (const [text, kinds] of cases) {
    assertEquals([...new ValueSplitter().take(text)].map(({ kind }) => kind).join(" "), kinds, text);
  }
});

Deno.test("a message names the line of the bad one among keys that are alike", async () => {
  const input = JSON.stringify({ rows: [{ bar: 0.4 }, { bar: 0.45 }, { bar: 4 }] }, null, 2);
  assertMatch((await oled(["show"], { input })).stderr, /line 10,/);

  for (const row of [', {"title": "x"}', ', {"icon": "label"}', '{"label": "no comma"}', ", unquoted", ", ]"]) {
    const page = `{\n  "title": "x",\n  "rows": [\n    {"label": "\\"title\\": 1"}\n    ${row}\n  ]\n}`;
    assertMatch((await oled(["show"], { input: page })).stderr, /line 5,/, row);
  }
});

Deno.test("--for saves the newest page of a stream that stays open", async () => {
  using folder = scratch();
  const child = start(Deno.execPath(), ["run", "-qA", MAIN, "show", "--for", "0.2", "--out", `${folder.path}/a.gif`]);
  const input = child.stdin.getWriter();
  await input.write(utf8("21\n"));
  await finish(child);
  await input.close();

  const frames = [...(await loadImage(`${folder.path}/a.gif`)).frames(new Bitmap(128, 64))];
  assert(findText(frames.at(-1).bitmap, "21"));
});

Deno.test("a line with only an escape code leaves the picture, as an empty line does", async () => {
  assertEquals((await fed(utf8("21.5\n\n\x1b[0m\n"))).pages, [{ rows: [{ big: "21.5" }] }]);
});

Deno.test("a signal saves the newest page of a stream that stays open", async () => {
  using folder = scratch();
  const child = start(Deno.execPath(), ["run", "-qA", MAIN, "show", "--out", `${folder.path}/a.pbm`]);
  const input = child.stdin.getWriter();
  // Far more than a pipe holds, so the write ends only once the tool is listening for signals.
  await input.write(utf8("21\n".repeat(100_000)));
  child.kill("SIGTERM");
  await finish(child);
  await input.abort().catch(() => {});
  assert(findText(await pictureIn(`${folder.path}/a.pbm`), "2"));
});

Deno.test("on a silent stream, bad hours are refused and --for ends, both before the bus is touched", async () => {
  for (const [flags, status, message] of [[["--off-between", "night"], 2, /22:00/], [["--for", "0.1"], 1, /no page/]]) {
    const child = start(Deno.execPath(), ["run", "-qA", MAIN, "show", ...flags, "--bus", "i2c:99"]);
    const { code, stderr } = await finish(child);
    await child.stdin.close();
    assertEquals([code, message.test(stderr)], [status, true], stderr);
  }
});

Deno.test("a flood of messages is whole or counted, and the error that ends the command reaches a slow reader", async () => {
  for (const flags of [[], ["--bus", "i2c:99"]]) {
    const child = start(Deno.execPath(), ["run", "-qA", MAIN, "show", ...flags]);
    await new Blob(["{}\n".repeat(6000)]).stream().pipeTo(child.stdin);
    await new Promise((resolve) => setTimeout(resolve, 2500));

    const messages = (await finish(child)).stderr.trim().split("\n");
    assertMatch(messages.pop(), /none of it could be shown/);
    const counts = messages.map((message) => Number(/(\d+) more messages/.exec(message)?.[1] ?? 1));
    assertEquals(counts.reduce((a, b) => a + b), 6000);
  }
});

async function gifOf(input, ...flags) {
  using folder = scratch();
  const { code, stderr } = await oled(["show", "--out", `${folder.path}/a.gif`, ...flags], { input });
  assertEquals([code, stderr], [0, ""]);
  const frames = [...(await loadImage(`${folder.path}/a.gif`)).frames(new Bitmap(128, 64))];
  return frames.map(({ bitmap, ms }) => [["Notice", "One", "Two"].find((text) => findText(bitmap, text)), ms]);
}

Deno.test("a notice lasts as long in a GIF as on the panel, and --for ends one that is endless", async () => {
  const pages = [{ rows: ["One"] }, { rows: ["Two"] }];
  const notice = (seconds) => lines(pages, { rows: ["Notice"], seconds });
  assertEquals((await gifOf(notice(2))).slice(0, 2), [["Notice", 2000], ["One", 5000]]);
  assertEquals((await gifOf(notice(1e308), "--for", "2")).map(([text]) => text), ["Notice"]);
});

Deno.test("show takes the flags of stats", async () => {
  const { stdout } = await oled(["show", "--pages", "clock", "--json"], { input: lines({ id: "a", rows: ["One"] }) });
  assertEquals(JSON.parse(stdout).map(({ id }) => id), ["a", "clock"]);

  const { glass } = await glassAfter(["show", "--once", "--seconds", "9"], { input: lines({ rows: ["One"] }) });
  assertEquals(findText(glass, "One"), "lit");
});

Deno.test("the signal that ends a stream does not cut its GIF short", async () => {
  using folder = scratch();
  const child = start(Deno.execPath(), ["run", "-qA", MAIN, "show", "--out", `${folder.path}/a.gif`]);
  const input = child.stdin.getWriter();
  await input.write(utf8(`${lines([{ rows: ["One"] }, { rows: ["Two"] }])}\n`.repeat(10_000)));
  child.kill("SIGTERM");
  await finish(child);
  await input.close();

  const frames = [...(await loadImage(`${folder.path}/a.gif`)).frames(new Bitmap(128, 64))];
  assert(findText(frames.at(-1).bitmap, "Two"));
});

const screenOf = (...values) => glassAfter(["show"], { input: lines(...values) });

Deno.test("a bad row or key costs only itself, with one message however often it comes", async () => {
  const page = (bar) => ({ rows: [{ "": 1 }, { icon: "wfi", label: "Link" }, { label: "Tank", bar }, [1], "Good"] });
  const { code, stderr, glass } = await screenOf(page(40), page(41));
  assertEquals([code, stderr.trim().split("\n").length], [0, 4], stderr);
  assertEquals(["Link", "Tank", "?", "Good", "100%"].map((text) => Boolean(findText(glass, text))), [
    true,
    true,
    true,
    true,
    false,
  ]);
});

Deno.test("values read as they were meant, however a program writes them", async () => {
  const pairs = [
    ['{"label": "NaN", "value": NaN}', { label: "NaN" }],
    ['{"label": "A", "value": -Infinity, "bar": -nan}', { label: "A" }],
    ['{"chart": [1, NaN, 3, inf]}', { chart: [1, null, 3, null] }],
    ['{"value": 21.299999237060547}', { value: "21.3" }],
    ['{"value": 0.30000000000000004}', { value: "0.3" }],
    ['{"value": 21.0625}', { value: "21.0625" }],
    ['{"value": 1234567890123456}', { value: "1234567890123456" }],
    ['"\\u001b[1;32mclean\\u001b[0m"', "clean"],
    ['{"bar": 15, "range": [10, 30]}', { bar: 0.25 }],
  ];
  const written = `{"rows": [${pairs.map(([text]) => text)}]}`;
  const flags = ["show", "--panel", "sh1107-128x128"];
  const inputs = [written, lines({ rows: pairs.map(([, row]) => row) })];
  const [actual, expected] = await Promise.all(inputs.map((input) => glassAfter(flags, { input })));
  assertEquals([actual.stderr, String(actual.glass)], ["", String(expected.glass)]);
});

Deno.test("no rows remove the page with that id, a chart's number adds a point, and an alert comes first", async () => {
  const points = [1, 2, null, 4].map((chart) => ({ id: "b", rows: [{ chart }] }));
  const input = lines({ id: "a", rows: ["Gone"] }, ...points, { id: "a", rows: [] });
  assertEquals(JSON.parse((await oled(["show", "--json"], { input })).stdout), [{
    id: "b",
    rows: [{ chart: [1, 2, null, 4] }],
  }]);

  const { glass } = await screenOf({ rows: ["Page"] }, { id: "a", rows: ["Fire"], alert: true }, {
    rows: ["Done"],
    seconds: 9,
  });
  assertEquals(findText(glass, "Fire"), "lit");
});

Deno.test("--turn-every sets how long a screen stays", async () => {
  const frames = await gifOf(lines([{ rows: ["One"] }, { rows: ["Two"] }]), "--turn-every", "1.5");
  assertEquals(frames[0], ["One", 1500]);
});

Deno.test("buttons and --on-hold that cannot work are refused at the start", async () => {
  const cases = [
    [["--buttons", "next="], /NAME=LINE/],
    [["--buttons", "a=4,a=5"], /two buttons named a/],
    [["--encoder", "17"], /two different GPIO lines/],
    [["--on-hold", "true"], /needs a button: /],
    [["--on-hold", "true", "--buttons", "up=1,down=2,left=3"], /needs a button that selects/],
    ...Deno.build.os === "windows" ? [] : [[["--on-hold", "echo 'a", "--buttons", "4"], /cannot be run: .*quot/]],
  ];
  for (const [flags, message] of cases) {
    const { code, stderr } = await oled(["stats", ...flags]);
    assertEquals([code, message.test(stderr)], [2, true], stderr);
  }

  const { code, stderr } = await deno(["run", MAIN, "stats", "--buttons", "4", "--on-hold", "true"]);
  assertEquals([code, stderr.includes("--allow-run=/bin/sh")], [1, true], stderr);
});
