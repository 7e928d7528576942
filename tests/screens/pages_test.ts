import { Bitmap, loadFont, OledError } from "../../mod.ts";
import { menu, pages } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals, assertMatch, assertThrows } from "../helpers/assert.ts";
import { shows, withWarnings } from "../helpers/screens.ts";

const named = (...names) => names.map((name) => ({ rows: [name] }));
const showing = (app, names) => names.filter((name) => shows(app, name)).join();

Deno.test("pages turn by themselves, through the screens that rows spill into, and a press holds one", async () => {
  const names = ["Tank", "Pump", "Shed"];
  await using app = await testScreen(pages([{ rows: ["Tank", "Pump"] }, { rows: ["Shed"] }]), {
    panel: "topwin-96x16",
  });
  const seen = [];
  for (const step of [0, 5000, 5000, 5000, "left", "left", 29_000, 1000]) {
    await (typeof step === "number" ? app.wait(step) : app.tap(step));
    seen.push(showing(app, names));
  }
  assertEquals(seen, ["Tank", "Pump", "Shed", "Tank", "Shed", "Pump", "Pump", "Shed"]);
});

Deno.test("a text that is too wide pauses, moves to its end, and pauses again before the page turns", async () => {
  const text = "Start, and then a long stretch of words that no panel has the room for, and the End";
  await using app = await testScreen(pages(named(text, "Next")));
  app.hal.calls.length = 0;
  await app.wait(1400);
  assertEquals([shows(app, "Start"), app.hal.calls], ["lit", []]);

  let endMs = 0;
  while (!shows(app, "Next")) {
    await app.wait(500);
    if (shows(app, "the End")) endMs += 500;
  }
  assert(endMs >= 1500, `${endMs}`);
});

Deno.test("a reading that throws, hangs or is wrong is reported once, and the other rows go on", async () => {
  let count = 0;
  let asked = 0;
  const fail = () => JSON.parse("{");
  const hang = () => new Promise(() => asked++);
  const rows = [{ label: "A", value: fail }, { label: "B", value: hang }, { valeu: 1, icon: "wfi" }, {
    value: () => 100 + count++,
  }, fail];
  await using app = await withWarnings(pages([{ title: "Shed", rows }]), { panel: "sh1107-128x128" });
  await app.wait(20_000);

  assertEquals([shows(app, "120"), shows(app, "?"), asked], ["lit", "lit", 1]);
  const expected = [
    /value in row 1 \("A"\) of page "Shed" could not/,
    /did you mean "value"/,
    /did you mean "wifi"/,
    /could not be drawn/,
    /row 2 .* is slow/,
  ];
  assertEquals(app.warnings.length, expected.length);
  for (const [index, pattern] of expected.entries()) assertMatch(app.warnings[index], pattern);
});

Deno.test("a reading that takes time shows once it has come, and is asked for once a second", async () => {
  const answers = [];
  const read = () => new Promise((resolve) => answers.push(resolve));
  await using app = await testScreen(pages([{ rows: async () => [{ big: await read() }] }]));
  answers[0](47);
  await app.wait(999);
  assertEquals([shows(app, "47"), answers.length], ["lit", 1]);
  await app.wait(1);
  assertEquals(answers.length, 2);
});

Deno.test("show replaces a page by its id or adds it, and a notice wakes the panel and then goes", async () => {
  const round = pages([{ id: "a", rows: ["First"] }], { turnEverySeconds: Infinity });
  await using app = await testScreen(round, { sleepAfterMs: 10_000 });
  round.show({ id: "a", rows: ["Again"] });
  round.show({ rows: ["Added"] });
  await app.wait(0);
  assert(shows(app, "Again"));
  await app.tap("right");
  await app.wait(10_000);

  round.show({ rows: ["Notice"], seconds: 3 });
  await app.wait(0);
  assert(shows(app, "Notice"));
  await app.wait(3000);
  assert(shows(app, "Added"));
});

Deno.test("a press on a page opens a menu, and going back returns to that page", async () => {
  const open = menu("Settings", { fan: true }, [{ label: "Fan", key: "fan" }]);
  await using app = await testScreen(pages([{ rows: ["Shed"], open }, { rows: ["Other"] }]));
  await app.tap("center");
  await app.wait(60_000);
  assertEquals(shows(app, "Fan"), "reversed");
  await app.tap("left");
  assert(shows(app, "Shed"));
});

Deno.test("what is no list of pages is refused", () => {
  assertThrows(() => pages({ rows: [] }), OledError, "as a list");
  assertThrows(() => pages([{ title: "A" }]), OledError, "needs rows");
  assertThrows(() => pages([], { turnEverySeconds: 0 }), OledError, "above 0");
});

Deno.test("replace keeps the page that shows, wherever its id has gone", async () => {
  const round = pages([{ id: "a", rows: ["First"] }, { id: "b", rows: ["Second"] }]);
  await using app = await testScreen(round);
  await app.tap("right");
  const seen = [];
  for (const list of [[{ id: "b", rows: ["Moved"] }, ...named("Other")], named("Alone"), []]) {
    round.replace(list);
    await app.wait(0);
    seen.push(showing(app, ["Moved", "Other", "Alone"]));
  }
  assertEquals(seen, ["Moved", "Alone", ""]);
});

Deno.test("a notice shows over an open menu, and stays lit through the night's hours for as long as it lasts", async () => {
  const round = pages([{ rows: ["Shed"], open: menu("Settings", { fan: true }, [{ label: "Fan", key: "fan" }]) }]);
  await using app = await testScreen(round, { offBetween: "22:00-07:00", date: () => new Date(2026, 0, 1, 23) });
  await app.tap("center", "center");
  round.show({ rows: ["Notice"], seconds: 60 });
  await app.wait(59_000);
  assert(shows(app, "Notice"));
  await app.wait(1000);
  assert(shows(app, "Fan"));
});

Deno.test("a slow value never stands under another label, nor holds up the page that replaces its own", async () => {
  const never = () => new Promise(() => {});
  let rows = [{ label: "Oven", value: () => Promise.resolve(220) }];
  const round = pages([{ id: "a", rows: () => rows }]);
  await using app = await testScreen(round);
  assert(shows(app, "220"));
  rows = [{ label: "Fridge", value: never }];
  await app.wait(1000);
  assertEquals([shows(app, "Fridge"), shows(app, "220")], ["lit", false]);

  round.show({ id: "a", rows: [{ label: "Fridge", value: () => 47 }] });
  await app.wait(0);
  assert(shows(app, "47"));
});

Deno.test("a row that rejects or has no text, and a slow one that is seldom read, are only reported", async () => {
  const slow = Promise.withResolvers();
  const rows = [
    () => Promise.reject(new Error("ink")),
    { value: Object.create(null) },
    { value: () => slow.promise },
    "Good",
  ];
  await using app = await withWarnings(pages([{ rows }], { readEverySeconds: 60 }));
  await app.wait(30_000);
  slow.resolve(1);
  await app.wait(0);
  assertEquals([shows(app, "Good"), shows(app, "?"), app.warnings.length], ["lit", "lit", 2]);
});

Deno.test("nested pages can be left by turning past an end, and waking shows the page that fell asleep", async () => {
  const inner = pages([{ rows: ["Inner"], open: pages([]) }]);
  await using app = await testScreen(pages([{ rows: ["First"], open: inner }, { rows: ["Other"] }]), {
    sleepAfterMs: 3000,
  });
  await app.tap("center");
  assert(shows(app, "Inner"));
  await app.tap("left");
  await app.wait(60_000);
  await app.tap("down");
  assert(shows(app, "First"));
});

Deno.test("a wide value reaches its end while another moving text keeps changing", async () => {
  let count = 0;
  const copying = () => `Copying a file that has a very long name, ${"abc"[count++ % 3]}`;
  await using app = await testScreen(
    pages([{ rows: [{ label: copying }, { value: "A value that is much too wide, to its End" }] }]),
  );
  let hasEnded = false;
  for (let second = 0; second < 8; second++) {
    await app.wait(1000);
    hasEnded ||= shows(app, "its End");
  }
  assert(hasEnded);
});

Deno.test("a press dismisses a notice, and turns no page", async () => {
  const status = pages(named("One", "Two"));
  await using app = await testScreen(status);
  status.show({ rows: ["Done"], seconds: 60 });
  await app.wait(1000);
  await app.tap("right");
  assertEquals(showing(app, ["One", "Two", "Done"]), "One");
});

Deno.test("a reading that hangs loses its old value after ten seconds", async () => {
  const answers = ["Fresh"];
  await using app = await withWarnings(pages([{ rows: [{ value: () => answers.pop() ?? new Promise(() => {}) }] }]));
  await app.wait(9000);
  assertEquals(shows(app, "Fresh"), "lit");
  await app.wait(3000);
  assertEquals(shows(app, "Fresh"), false);
});

Deno.test("a slow reading is not called again when its page is shown anew, or its label changes", async () => {
  for (const changesLabel of [false, true]) {
    const answers = [];
    const read = () => new Promise((resolve) => answers.push(resolve));
    const pageAt = (second) => ({
      id: "a",
      rows: [changesLabel ? { label: `Ping ${second}`, value: read } : { label: "Ping", value: () => read() }],
    });
    const status = pages([pageAt(0)]);
    await using app = await withWarnings(status);
    for (const second of [1, 2, 3, 4]) {
      status.show(pageAt(second));
      await app.wait(1000);
    }
    assertEquals([answers.length, app.warnings.length], [1, 1]);

    answers[0]("OK");
    await app.wait(0);
    assertEquals(shows(app, "OK"), "lit");
  }
});

Deno.test("a reading whose error keeps changing warns once an hour", async () => {
  let count = 0;
  const value = () => Promise.reject(new Error("x".repeat(++count)));
  await using app = await withWarnings(pages([{ rows: [{ value }] }], { readEverySeconds: 60 }));
  await app.wait(5_400_000);
  assertEquals(app.warnings.length, 2);
});

Deno.test("the room that one wild value took is given back after a minute, with no further news", async () => {
  const page = (value) => ({ id: "a", rows: [{ label: "Temperature", value }] });
  const status = pages([page(21)]);
  await using app = await testScreen(status, { panel: "ssd1306-96x16" });
  const seen = [];
  for (const [value, ms] of [[2 ** 32, 1000], [21, 59_000], [undefined, 2000]]) {
    if (value) status.show(page(value));
    await app.wait(0);
    await app.wait(ms);
    seen.push(shows(app, "Temperature"));
  }
  assertEquals(seen, [false, false, "lit"]);
});

Deno.test("a font supplies the letters that ours lack, and those that none has are warned of once", async () => {
  const font = await loadFont(new TextEncoder().encode(`6625:${"FFFF".repeat(16)}\n`));
  for (const screen of [pages([{ rows: ["春 歌 é"] }]), menu("", {}, [{ label: "春 歌", action() {} }])]) {
    await using app = await withWarnings(screen, { font });
    await app.wait(0);
    const picture = String(app.emulator.picture());
    assert(picture.split("\n").filter((row) => /\.#{16}\.|#\.{16}#|^#{16}\./.test(row)).length >= 16, picture);
    await app.tap("down");
    assertEquals(app.warnings, ['No font has "歌", so boxes are drawn instead: give run a font']);
  }
});

Deno.test("a row can be a picture, which shrinks where it does not fit", async () => {
  const image = new Bitmap(20, 40);
  image.rect(0, 0, 20, 40, { fill: true });
  for (const [panel, count] of [["ssd1306-128x64", 20 * 40], ["ssd1306-96x16", 8 * 16]]) {
    await using app = await testScreen(pages([{ rows: [{ image }] }]), { panel });
    assertEquals(String(app.emulator.picture()).split("#").length - 1, count);
  }
});

Deno.test("a row that draws can ask for a height, and for its own frames", async () => {
  const frames = [];
  function draw(_canvas, box, context) {
    frames.push([context.now(), box.height]);
    if (frames.length < 3) context.redraw(50);
  }
  await using app = await testScreen(pages([{ rows: ["Level", { height: 7, draw }] }]));
  await app.wait(500);
  assertEquals(frames, [[0, 7], [50, 7], [100, 7]]);
});
