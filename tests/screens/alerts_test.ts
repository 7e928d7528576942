/** What lies over pages and menus. */
import { OledError } from "../../mod.ts";
import { menu, pages } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { shows, withWarnings } from "../helpers/screens.ts";

const TEXTS = ["Home", "Next", "Disk", "Fire", "Done", "Fan"];
const NIGHT = { offBetween: "22:00-07:00", date: () => new Date(2026, 0, 1, 23) };
const alert = (id, text = id) => ({ id, rows: [text], alert: true });
const notice = (text, seconds) => ({ rows: [text], seconds });

/** What shows after each step, which is a button, a wait or a function. */
async function story(app, ...steps) {
  const seen = [];
  for (const step of steps) {
    if (typeof step === "function") step();
    await (typeof step === "string" ? app.tap(step) : app.wait(typeof step === "number" ? step : 0));
    seen.push(TEXTS.filter((text) => shows(app, text)).join());
  }
  return seen.join(" ");
}

Deno.test("an alert lies over menus and notices, and a covered notice comes back while its time lasts", async () => {
  const status = pages([{ rows: ["Home"], open: menu("", { fan: true }, [{ label: "Fan", key: "fan" }]) }]);
  await using app = await testScreen(status);
  const seen = await story(
    app,
    "center",
    () => status.show(alert("Disk")),
    () => status.show(notice("Done", 10)),
    6000,
    () => status.remove("Disk"),
    4000,
  );
  assertEquals(seen, "Fan Disk Disk Disk Done Fan");
});

Deno.test("an alert lights a panel that starts at night for as long as it stands, and the shift goes on", async () => {
  const status = pages([{ rows: ["Home"] }, alert("Disk")]);
  await using app = await testScreen(status, { ...NIGHT, dimAfterMs: 1000, sleepAfterMs: 5000, shiftEveryMs: 60_000 });
  const { contrast } = app.emulator.state;
  const before = app.emulator.picture();

  assertEquals(await story(app, 0, 7_200_000), "Disk Disk");
  assertEquals([app.emulator.state.contrast, app.emulator.picture().equals(before)], [contrast, false]);
  await story(app, () => status.remove("Disk"), 5000);
  assertEquals(app.emulator.state.lit, false);
});

Deno.test("a press acknowledges an alert until its content changes, a knob does not, and the next waits", async () => {
  const status = pages([{ rows: ["Home"] }], { turnEverySeconds: 10 });
  await using app = await testScreen(status, { buttons: ["push", "clockwise", "anticlockwise"] });
  const show = (...args) => () => status.show(alert(...args));
  assertEquals(
    await story(app, show("Disk"), show("Fire"), "clockwise", 60_000, "push", "push"),
    "Disk Disk Disk Disk Fire Home",
  );
  assertEquals(await story(app, show("Disk"), 10_000, 10_000, 10_000, show("Disk", "Fan")), "Home Disk Fire Home Fan");
});

Deno.test("without buttons, alerts take turns", async () => {
  await using app = await testScreen(pages([{ rows: ["Home"] }, alert("Disk"), alert("Fire")]), { buttons: [] });
  assertEquals(await story(app, 0, 5000, 5000), "Disk Fire Disk");
});

Deno.test("an alert on pages that a menu has never opened shows too, and over a draw that hangs", async () => {
  const status = pages([{ rows: ["Home"] }]);
  const hung = { draw: () => new Promise(() => {}) };
  await using app = await testScreen(
    menu("", {}, [{ label: "Fan", open: hung }, { label: "More", items: [{ label: "Status", open: status }] }]),
  );
  await app.buttons.tap("center");
  status.show(alert("Fire"));
  assertEquals(await story(app, 0), "Fire");
});

Deno.test("a short notice does not erase an endless one, and lights a panel that started at night", async () => {
  const status = pages([{ rows: ["Home"] }]);
  await using app = await testScreen(status, NIGHT);
  const show = (...args) => () => status.show(notice(...args));
  assertEquals(await story(app, 0, show("Fire", Infinity), show("Done", 2), 2000, "center"), " Fire Done Fire Home");
});

Deno.test("an action can show a notice and close its menu", async () => {
  function action(context) {
    status.show(notice("Done", 2));
    context.close();
  }
  const status = pages([{ rows: ["Home"], open: menu("", {}, [{ label: "Fan", action }]) }]);
  await using app = await testScreen(status);
  assertEquals(await story(app, "center", "center", 2000), "Fan Done Home");
});

Deno.test("pages go on turning between regular notices", async () => {
  const status = pages([{ rows: ["Home"] }, { rows: ["Next"] }]);
  await using app = await testScreen(status);
  const round = [() => status.show(notice("Done", 6)), 6000, 3999];
  assert((await story(app, ...round, ...round)).includes("Next"));
});

Deno.test("an acknowledged alert returns when it is shown anew with functions, or when replace gets it changed", async () => {
  const page = { id: "a", rows: ["Disk"] };
  const status = pages([{ rows: ["Home"] }, page]);
  await using app = await testScreen(status);
  const raise = () => status.replace([{ rows: ["Home"] }, Object.assign(page, { alert: true })]);
  const [fire, fan] = [() => ["Fire"], () => ["Fan"]].map((rows) => () => status.show({ id: "a", rows, alert: true }));
  assertEquals(await story(app, raise, "center", fire, "center", fire, fan), "Disk Home Fire Home Fire Fan");
});

Deno.test("a press does not acknowledge an alert that the bus has kept off the glass", async () => {
  const status = pages([{ rows: ["Home"] }]);
  await using app = await withWarnings(status);
  const { writeCommand, writeData } = app.emulator;
  const fail = () => Promise.reject(new OledError("io", "No answer"));
  Object.assign(app.emulator, { writeCommand: fail, writeData: fail });
  await story(app, () => status.show(alert("Fire")), "center");

  Object.assign(app.emulator, { writeCommand, writeData });
  assertEquals(await story(app, 10_000, "center"), "Fire Home");
});

Deno.test("a press at a notice does not acknowledge an alert that is still on its way to the glass", async () => {
  const status = pages([{ rows: ["Home"] }]);
  await using app = await testScreen(status);
  await story(app, () => status.show(notice("Done", 60)));

  const stall = Promise.withResolvers();
  const writeData = app.emulator.writeData.bind(app.emulator);
  app.emulator.writeData = (bytes) => stall.promise.then(() => writeData(bytes));
  status.show(alert("Fire"));
  await app.clock.advance(100);
  await app.buttons.tap("center");
  stall.resolve();
  assertEquals(await story(app, 1000), "Fire");
});
