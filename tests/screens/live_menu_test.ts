/** Menus that follow their program. */
import { Bitmap } from "../../mod.ts";
import { menu, pages } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { shows, withWarnings } from "../helpers/screens.ts";

const LEVEL = { label: "Level", key: "level", range: [0, 9] };
const ALARM = { draw: (canvas) => canvas.text("Alarm") };
const line = (label) => ({ label, action() {} });

function showsCross({ emulator }) {
  const cross = new Bitmap(8, 8);
  cross.icon("x");
  const glass = emulator.picture();
  const pixels = Array.from({ length: 64 }, (_, at) => [at % 8, at >> 3]);
  return Array.from({ length: 56 }, (_, top) => top)
    .some((top) => pixels.every(([x, y]) => glass.getPixel(2 + x, top + y) !== cross.getPixel(x, y)));
}

Deno.test("an open menu follows its settings and its functions, and the cursor stays on its item", async () => {
  const settings = { level: 1, hasWifi: false };
  const items = () => [settings.hasWifi && line("Network"), { ...LEVEL }, {
    label: () => Promise.resolve(`Cell ${settings.level}`),
    value: () => `${settings.level} V`,
  }];
  await using app = await testScreen(menu("", settings, items));
  assertEquals(app.text(), "Level 1\nCell 1 1 V");

  await app.tap("center");
  Object.assign(settings, { level: 5, hasWifi: true });
  await app.wait(1000);
  assertEquals(app.text(), "Network\nLevel 5\nCell 5 5 V");
  await app.tap("up", "center", "down", "center");
  assertEquals([settings.level, shows(app, "Cell 6")], [6, "reversed"]);
});

Deno.test("an async list is read when it opens, with a sign meanwhile, and can be left before it comes", async () => {
  const scans = [];
  const items = () => new Promise((resolve, reject) => scans.push({ resolve, reject }));
  await using app = await withWarnings(menu("", {}, [{ label: "Wi-Fi", items }]));
  const texts = [];
  for (
    const settle of [() => {}, (scan) => scan.reject("Off"), (scan) => scan.resolve([line("Home"), { label: "Odd" }])]
  ) {
    await app.tap("center");
    settle(scans.at(-1));
    await app.wait(5000);
    texts.push(app.text());
    await app.tap("left");
  }
  assertEquals([texts, scans.length], [["Wi-Fi\nLoading", "Wi-Fi\nFailed", "Wi-Fi\nHome"], 3]);
  assertEquals(app.warnings.map((warning) => /Off|"Odd"/.exec(warning)[0]), ["Off", '"Odd"']);
});

Deno.test("a slow action runs once, though its submenu is opened again and its item made anew", async () => {
  let runs = 0;
  const items = () => [{ label: "Update", action: () => new Promise(() => runs++) }];
  await using app = await testScreen(menu("", {}, [{ label: "System", items }]));
  await app.tap("center", "center", "left", "center", "center");
  assertEquals(runs, 1);
});

Deno.test("a question is shown on every panel, starts on No each time, and only Yes acts", async () => {
  for (const panel of ["topwin-96x16", "rb042-7240tswcg01", "ssd1306-128x32", "sh1107-128x128"]) {
    let resets = 0;
    const items = [{ label: "Reset", confirm: "Erase?", action: () => resets++ }];
    await using app = await testScreen(menu("", {}, items), { panel });
    await app.tap("center");
    assertEquals(["Erase?", "No", "Yes"].map((text) => shows(app, text)), ["lit", "reversed", "lit"], panel);

    await app.tap("down", "center", "center", "center", "center", "left", "center", "down", "left", "left");
    assertEquals([resets, app.text()], [1, "Reset"]);
  }
});

Deno.test("a menu that closed itself starts on its first line when it opens again", async () => {
  const open = menu("", {}, [line("No"), { label: "Yes", action: (context) => context.close() }]);
  await using app = await testScreen(menu("", {}, [{ label: "Reset", open }]));
  await app.tap("center", "down", "center", "center");
  assertEquals(shows(app, "No"), "reversed");
});

Deno.test("each edit is committed once and in turn, and a failure shows until a commit works", async () => {
  const commits = [];
  const onCommit = () => new Promise((resolve, reject) => commits.push({ resolve, reject }));
  await using app = await withWarnings(menu("", { level: 1 }, [LEVEL], { onCommit }));
  await app.tap("center", "center", "center", "up", "up", "center", "center", "up", "center");
  const seen = [];
  for (const settle of [() => {}, () => commits[0].resolve(), () => commits[1].reject("Disk full")]) {
    settle();
    await app.wait(5000);
    seen.push([commits.length, showsCross(app)]);
  }
  assertEquals([seen, app.warnings], [[[1, false], [2, false], [2, true]], ['Saving "level" failed: Disk full']]);

  await app.tap("center", "center");
  commits[2].resolve();
  await app.wait(0);
  assertEquals(showsCross(app), false);
});

Deno.test("menus that are left alone close and commit their edit, and another screen stays", async () => {
  const commits = [];
  let kept;
  const settings = { level: 1 };
  function onChange(_key, context) {
    kept = context;
  }
  const items = [line("First"), { label: "More", items: [LEVEL] }];
  const open = menu("", settings, items, { onChange, onCommit: () => commits.push(settings.level) });
  await using app = await testScreen(pages([{ rows: ["Home"], open }]), { homeAfterMs: 30_000 });

  await app.tap("center", "down", "center", "center");
  await app.wait(29_000);
  await app.tap("up");
  await app.wait(29_000);
  assertEquals([app.text(), commits], ["More\nLevel 2", []]);
  await app.wait(1000);
  assertEquals([app.text(), commits], ["Home", [2]]);

  await app.tap("center");
  assertEquals(shows(app, "First"), "reversed");
  kept.open(ALARM);
  await app.wait(60_000);
  assertEquals(app.text(), "Alarm");
});

Deno.test("an edit that is under way when the program ends is committed", async () => {
  const commits = [];
  const onCommit = (key) => new Promise((resolve) => setTimeout(() => resolve(commits.push(key)), 20));
  const app = await testScreen(menu("", { level: 1 }, [LEVEL], { onCommit }));
  await app.tap("center", "up");
  await app.close();
  assertEquals(commits, ["level"]);
});

Deno.test("a late close closes its own screen, and not one that opened meanwhile", async () => {
  let kept;
  function action(context) {
    kept = context;
  }
  const screen = menu("", {}, [{ label: "Top", items: [{ label: "Slow", action }] }]);
  await using app = await testScreen(screen, { buttons: ["next", "select", "back"] });
  await app.tap("select", "select");
  kept.open(ALARM);
  kept.close();
  kept.close();
  await app.wait(0);
  assertEquals(app.text(), "Alarm");
  await app.tap("back");
  assert(shows(app, "Top"));
});

Deno.test("lines whose labels are functions act as they read, and keep the cursor, as their list changes", async () => {
  for (const give of [(list) => list, (list) => Promise.resolve(list)]) {
    let names = ["a", "b", "c"];
    const itemOf = (name) => ({
      label: () => name,
      action() {
        names = ["new", "newer", ...names.filter((each) => each !== "a")];
      },
    });
    await using app = await testScreen(menu("", {}, () => give(names.map(itemOf))));
    await app.tap("up", "center");
    await app.wait(0);
    assertEquals([app.text(), shows(app, "c")], ["new\nnewer\nb\nc", "reversed"]);
  }
});

Deno.test("a submenu follows its parent's function, and an action whose label changes still runs once", async () => {
  let runs = 0;
  const items = () => [{
    label: "Top",
    items: [{ label: runs ? "Updating" : "Update", action: () => new Promise(() => runs++) }],
  }];
  await using app = await testScreen(menu("", {}, items));
  await app.tap("center", "center");
  await app.wait(1000);
  await app.tap("center", "left", "center", "center");
  assertEquals([app.text(), runs], ["Top\nUpdating", 1]);
});

Deno.test("going home leaves what a menu opened, and a commit that fails then still shows", async () => {
  const items = [{ label: "About", open: pages([{ rows: ["Version"] }]) }, LEVEL];
  const open = menu("", { level: 1 }, items, { onCommit: () => Promise.reject("Disk full") });
  await using app = await withWarnings(pages([{ rows: ["Home"], open }]), { homeAfterMs: 5000 });
  const texts = [];
  for (const presses of [["center", "center"], ["center", "down", "center", "up"], ["center"]]) {
    await app.tap(...presses);
    await app.wait(20_000);
    texts.push(app.text());
  }
  assertEquals(texts, ["Home", "Not saved\nlevel", "Home"]);
});

Deno.test("four arrows can end an edit and say Yes", async () => {
  const settings = { level: 1 };
  const items = [LEVEL, { label: "Reset", confirm: "Sure?", action: () => Object.assign(settings, { isReset: true }) }];
  await using app = await testScreen(menu("", settings, items), { buttons: ["up", "down", "left", "right"] });
  await app.tap("right", "up", "right", "down", "right", "down", "right");
  assertEquals(settings, { level: 2, isReset: true });
});
