import { OledError } from "../../mod.ts";
import { menu } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals, assertThrows } from "../helpers/assert.ts";
import { JOYSTICK, shows, withWarnings } from "../helpers/screens.ts";

async function settingsMenu(options = {}, action = () => {}) {
  const settings = { level: 0.9, wifi: false, zone: "UTC" };
  const changes = [];
  const screen = menu("Settings", settings, [
    { label: "Display", items: [{ label: "Level", key: "level", range: [0, 1], step: 0.1 }] },
    { label: "Wi-Fi", key: "wifi" },
    { label: "Zone", key: "zone", of: ["UTC", "CET", "EST"] },
    { label: "Restart", action },
  ], { onChange: (key) => changes.push(`${key} ${settings[key]}`) });
  return Object.assign(await withWarnings(screen, options), { changes });
}

Deno.test("the same menu works with a joystick, an encoder or two buttons", async () => {
  const inputs = [
    [JOYSTICK, "right center up up center left down center down center up center down center", ["level 1"]],
    [["push", "clockwise", "anticlockwise"], "push push + + push + push + push + push + push + push", ["level 1"]],
    [["a", "b"], "b b a a b a b a b a b a b a b", ["level 1", "level 0"]],
  ];
  for (const [names, presses, levels] of inputs) {
    let restarts = 0;
    await using app = await settingsMenu({ buttons: names }, () => restarts++);
    await app.tap(...presses.replaceAll("+", "clockwise").split(" "));
    assertEquals([app.changes, restarts, shows(app, "Restart")], [[...levels, "wifi true", "zone CET"], 1, "reversed"]);
  }
});

Deno.test("a menu scrolls to its chosen line, marks the value that is being changed, and then sends nothing", async () => {
  await using app = await settingsMenu({ panel: "topwin-96x16" });
  await app.tap("down", "down");
  assertEquals([shows(app, "Zone"), shows(app, "Display")], ["reversed", false]);
  await app.tap("center", "down");
  assertEquals([shows(app, "Zone"), shows(app, "EST")], ["lit", "reversed"]);

  app.hal.calls.length = 0;
  await app.wait(60_000);
  assertEquals(app.hal.calls, []);
});

Deno.test("a button that is held stops at the end of a list, and flips a switch only once", async () => {
  await using app = await settingsMenu();
  await app.tap("down");
  for (const name of ["center", "down"]) {
    await app.buttons.press(name);
    await app.wait(2000);
    await app.buttons.release(name);
  }
  assertEquals([app.changes, shows(app, "Restart")], [["wifi true"], "reversed"]);
});

Deno.test("an action that is slow runs once and holds up no press, and one that fails is reported", async () => {
  const runs = [];
  await using app = await settingsMenu({}, () => new Promise((_, reject) => runs.push(reject)));
  await app.tap("up", "center", "center", "up");
  assertEquals([runs.length, shows(app, "Zone")], [1, "reversed"]);

  runs[0](new Error("no power"));
  await app.wait(0);
  assert(app.warnings.join().includes('"Restart" failed: no power'));
});

Deno.test("an item that makes no sense is refused by its label", () => {
  const cases = [[{}, "exactly one"], [{ key: "n" }, "a boolean"], [{ key: "n", range: [5, 1] }, "low to high"], [{
    key: "n",
    of: [],
  }, "no choices"]];
  for (const [item, remedy] of cases) {
    const error = assertThrows(
      () => menu("", { n: 1 }, [{ label: "Top", items: [{ label: "Odd", ...item }] }]),
      OledError,
      remedy,
    );
    assert(error.message.includes('"Odd"'));
  }
});

Deno.test("a long choice leaves its label readable on every panel", async () => {
  const items = [{ label: "Fan", key: "fan" }, { label: "Time zone", key: "zone", of: ["Europe/Amsterdam"] }];
  for (const panel of ["sh1107-128x128", "ssd1306-128x64", "rb042-7240tswcg01"]) {
    await using app = await testScreen(menu("Settings", { fan: true, zone: "Europe/Amsterdam" }, items), { panel });
    assert(shows(app, "Time"), panel);
  }
});

Deno.test("a number stops at the low end of its range", async () => {
  const settings = { level: 4 };
  await using app = await testScreen(menu("Settings", settings, [{ label: "Level", key: "level", range: [3, 9] }]));
  await app.tap("center", "down", "down", "down");
  assertEquals(settings.level, 3);
});

Deno.test("a menu keeps its title on a low panel that has room for two lines under it", async () => {
  for (const panel of ["rb042-7240tswcg01", "ssd1306-128x32"]) {
    await using app = await settingsMenu({ panel });
    assertEquals(["Settings", "Display", "Wi-Fi"].map((text) => shows(app, text)), ["lit", "reversed", "lit"]);
  }
});

Deno.test("numbers are exact, and keep the decimals of their step", async () => {
  const cases = [
    [{ range: [5, 30], step: 0.1 }, 20.9, "up", 21, "21.0"],
    [{ range: [-0.3, 0.3], step: 0.1 }, 0.1, "down", 0, "0.0"],
    [{ range: [0, 1], step: 0.25 }, 0.3, "up", 0.5, "0.50"],
    [{ range: [0, 1e15] }, 1234567890123, "up", 1234567890124, "1234567890124"],
    [{ range: [0, 1e-6], step: 1e-7 }, 2e-7, "up", 3e-7, "0.0000003"],
    [{ range: [0, 1], step: 1 / 3 }, 2 / 3, "up", 1, "1"],
  ];
  for (const [scale, n, name, expected, text] of cases) {
    const settings = { n };
    await using app = await testScreen(menu("", settings, [{ label: "N", key: "n", ...scale }]));
    await app.tap("center", name);
    assertEquals([settings.n, app.text()], [expected, `N ${text}`]);
  }
});

Deno.test("ten seconds of holding cross a long range or list, and a tap is then one step again", async () => {
  const settings = { port: 0 };
  await using app = await testScreen(menu("", settings, [{ label: "Port", key: "port", range: [0, 65535] }]));
  await app.tap("center");
  await app.hold("up", 1000);
  assertEquals(settings.port, 8);
  await app.hold("up", 10_000);
  await app.tap("down");
  assertEquals(settings.port, 65534);

  const tracks = Array.from({ length: 5000 }, (_, at) => ({ label: `Track ${at + 1}`, action() {} }));
  await using list = await testScreen(menu("", {}, tracks));
  await list.hold("down", 10_000);
  await list.tap("up");
  assertEquals(shows(list, "Track 4999"), "reversed");
});
