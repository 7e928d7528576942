import { OledError } from "../../mod.ts";
import { input, menu } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals, assertThrows } from "../helpers/assert.ts";
import { JOYSTICK, shows, withWarnings } from "../helpers/screens.ts";

const behindMenu = (open) => menu("", {}, [{ label: "Home", open }]);

Deno.test("a text is entered and corrected with any buttons that can work a menu", async () => {
  const sets = [
    [JOYSTICK, "right", "center"],
    [["clockwise", "anticlockwise", "push"], "clockwise", "push"],
    [["left", "right", "ok"], "right", "ok"],
    [["up", "down", "left", "right"], "down", "right"],
    [["a", "b"], "a", "b"],
    [["only"], "only"],
  ];
  for (const [buttons, next, select] of sets) {
    const texts = [];
    const screen = input("PIN", { alphabet: "0123", mask: true, onDone: (text) => texts.push(text) });
    await using app = await testScreen(behindMenu(screen), { buttons });
    // After the digits come Cancel, Del and OK.
    for (const moves of [0, 1, 2, 2, 4, 4]) {
      await app.tap(...Array(moves).fill(next));
      await (select ? app.tap(select) : app.hold(next));
      assert(texts.length > 0 || app.text().match(/^PIN\n•*_\n/), app.text());
    }
    assertEquals([texts, app.text()], [["12"], "Home"], buttons.join());
  }
});

Deno.test("buttons that only move on get a long alphabet in groups", async () => {
  await using app = await testScreen(input("Name", { onDone() {} }), { buttons: ["next", "select"] });
  await app.tap("next", "next", "select", "next", "select");
  assert(app.text().startsWith("Name\nt_\n"), app.text());
});

Deno.test("a refused text shows why and stays open, and nothing of a text is left for the next person", async () => {
  const texts = [];
  function onDone(text) {
    texts.push(text);
    throw new Error("Wrong PIN");
  }
  const screen = behindMenu(input("PIN", { alphabet: "12", mask: true, onDone }));
  await using app = await withWarnings(screen, { homeAfterMs: 5000 });
  await app.tap("center", "center", "up", "center");
  assertEquals(shows(app, "Wrong PIN"), "lit");

  await app.tap("center", "center");
  await app.wait(5000);
  await app.tap("center", "down", "center", "up", "up", "center");
  assertEquals(texts, ["1", "2"]);
});

Deno.test("a slow onDone is called once, and back deletes and then cancels", async () => {
  let calls = 0;
  const screen = behindMenu(input("Name", { alphabet: "é春", onDone: () => new Promise(() => calls++) }));
  await using app = await withWarnings(screen, { buttons: ["up", "down", "select", "back"] });
  await app.tap("select", "select", "select", "back");
  assert(app.text().includes("\né_\n"));
  await app.tap("up", "select", "select", "back");
  assertEquals([calls, app.text()], [1, "Home"]);
  await app.tap("select");
  assert(app.text().startsWith("Name\n_\n"));
});

Deno.test("a long text shows its end on every panel", async () => {
  for (const panel of ["topwin-96x16", "rb042-7240tswcg01", "ssd1306-128x32", "sh1107-128x128"]) {
    await using app = await testScreen(input("Key", { onDone() {} }), { panel });
    await app.tap(...Array(30).fill("center"), "down", "center");
    assertEquals([shows(app, "Key"), shows(app, "aab")], ["lit", "lit"], panel);
  }
});

Deno.test("an input that makes no sense is refused", () => {
  assertThrows(() => input("PIN", {}), OledError, "onDone");
  assertThrows(() => input("PIN", { alphabet: "", onDone() {} }), OledError, "alphabet");
});
