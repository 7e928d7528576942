import { OledError } from "../../mod.ts";
import { menu, pages } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assertEquals, assertRejects } from "../helpers/assert.ts";
import { shows } from "../helpers/screens.ts";

const KNOB = ["clockwise", "anticlockwise", "push"];

function appliance() {
  const settings = { a: false, b: false };
  const items = [{ label: "A", key: "a" }, { label: "Fan", key: "b" }];
  return { settings, screen: pages([{ rows: ["Home"], open: menu("", settings, items) }]) };
}

function recorder() {
  const presses = [];
  return { presses, draw() {}, press: ({ action, isRepeat }) => presses.push(isRepeat ? "again" : action) };
}

Deno.test("one button, whatever its name, moves with a tap and selects with a hold, and never does both", async () => {
  for (const name of ["next", "ok", "back"]) {
    const { settings, screen } = appliance();
    await using app = await testScreen(screen, { buttons: [name] });
    await app.hold(name, 5000);
    await app.hold(name, 500);
    await app.hold(name, 600);
    assertEquals([settings, shows(app, "Fan")], [{ a: false, b: true }, "reversed"]);

    await app.tap(name);
    await app.hold(name);
    assertEquals(app.text(), "Home");
  }
});

Deno.test("a knob's switch acts on release, and holding it goes back", async () => {
  const { settings, screen } = appliance();
  await using app = await testScreen(screen, { buttons: KNOB });
  await app.buttons.press("push");
  assertEquals(app.text(), "Home");
  await app.buttons.release("push");

  await app.tap("push");
  await app.hold("push", 3000);
  assertEquals([settings.a, app.text()], [true, "Home"]);
});

Deno.test("left, right and OK work a menu, and have a line to leave it", async () => {
  const { settings, screen } = appliance();
  await using app = await testScreen(screen, { buttons: ["left", "right", "ok"] });
  await app.tap("ok", "right", "ok", "left", "left", "ok");
  assertEquals([settings, app.text()], [{ a: false, b: true }, "Home"]);
});

Deno.test("a screen that leads to no menu gets presses at once and repeats, unless holds are given", async () => {
  const cases = [[undefined, ["next", "again", "again", "again"]], [{ only: "back" }, ["back"]]];
  for (const [holds, expected] of cases) {
    const screen = recorder();
    await using app = await testScreen(screen, { buttons: ["only"], holds });
    await app.hold("only", 600);
    assertEquals(screen.presses, expected);
  }
});

Deno.test("holds replace the usual ones, and a wrong one is refused", async () => {
  const { screen } = appliance();
  await using app = await testScreen(screen, { buttons: KNOB, holds: {} });
  await app.hold("push");
  assertEquals(shows(app, "A"), "reversed");

  await assertRejects(() => testScreen(recorder(), { holds: { centre: "back" } }), OledError, "left, right or center");
  await assertRejects(() => testScreen(recorder(), { holds: { center: "home" } }), OledError, "select or back");
});

Deno.test("a hold that wakes the panel does nothing else", async () => {
  await using app = await testScreen(appliance().screen, { buttons: ["only"], sleepAfterMs: 5000 });
  await app.wait(5000);
  await app.hold("only");
  assertEquals(app.text(), "Home");
});

Deno.test("a long hold fills a bar, is cancelled by letting go, and runs once, also asleep and over an alert", async () => {
  const runs = [];
  const onLongHold = () => new Promise((resolve, reject) => runs.push({ resolve, reject }));
  const screen = pages([{ rows: ["One"] }, { rows: ["Two"] }], { turnEverySeconds: Infinity });
  await using app = await testScreen(screen, { buttons: ["only"], sleepAfterMs: 60_000, onLongHold });

  await app.buttons.press("only");
  await app.wait(2900);
  assertEquals(app.text(), "Keep holding\n1 s");
  await app.buttons.release("only");
  assertEquals([app.text(), runs.length], ["One", 0]);
  await app.tap("only");
  assertEquals(app.text(), "Two");

  await app.wait(60_000);
  await app.hold("only", 10_000);
  await app.hold("only", 3000);
  assertEquals([app.text(), runs.length], ["Still running", 1]);

  screen.show({ rows: ["Fire"], alert: true });
  runs[0].reject(new Error("Not allowed"));
  await app.wait(5000);
  assertEquals(app.text(), "Failed\nNot allowed");
  await app.hold("only", 3000);
  await app.wait(2000);
  assertEquals([app.text(), runs.length], ["Fire", 2]);
});

Deno.test("a hold that began before an alert came does not acknowledge it", async () => {
  const { screen } = appliance();
  await using app = await testScreen(screen, { buttons: KNOB });
  await app.buttons.press("push");
  await app.wait(500);
  screen.show({ rows: ["Fire"], alert: true });
  await app.wait(1000);
  await app.buttons.release("push");
  assertEquals(app.text(), "Fire");
});

Deno.test("an only button that selects still does so on screens that are no menus", async () => {
  const inner = recorder();
  await using app = await testScreen(pages([{ rows: ["Home"], open: inner }]), { buttons: ["select"] });
  await app.tap("select", "select");
  assertEquals(inner.presses, ["select"]);
});
