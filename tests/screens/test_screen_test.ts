import { loadImage } from "../../mod.ts";
import { menu, pages } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals, assertRejects } from "../helpers/assert.ts";
import { deno, ROOT } from "../helpers/tool.ts";

Deno.test("the text is that of the screen that shows, in reading order, also when it comes back", async () => {
  const own = { draw: (canvas) => ["b", "a"].forEach((text, at) => canvas.text(text, 40 - 40 * at, at)) };
  const open = menu("Top", {}, [{ label: "Own", open: own }]);
  const rows = [{ big: "21.5 °C" }, { label: "Tank", bar: 0.4 }];
  await using app = await testScreen(pages([{ title: "Shed", rows, open }]), {
    buttons: ["next", "select", "back"],
    sleepAfterMs: 5000,
  });

  const texts = [app.text()];
  for (const name of ["select", "select", "back", "back"]) {
    await app.tap(name);
    texts.push(app.text());
  }
  await app.wait(5000);
  const shed = "Shed\n21.5 °C\nTank 40%";
  assertEquals([...texts, app.text()], [shed, "Top\nOwn", "a b", "Top\nOwn", shed, ""]);
});

Deno.test("the PNG is the glass", async () => {
  await using app = await testScreen(pages([{ rows: ["Shed"] }]), { panel: "topwin-96x16" });
  const image = await loadImage(await app.png(1));
  assert(image.render(image).equals(app.emulator.picture()));
});

Deno.test("whatever a screen throws fails the test", async () => {
  const error = new TypeError("Broken");
  function fail() {
    throw error;
  }

  assertEquals((await assertRejects(() => testScreen({ draw: fail }), Error, "Broken")).cause, error);
  for (const rows of [[{ value: () => Promise.reject(error) }], [fail]]) {
    await assertRejects(() => testScreen(pages([{ rows }])), Error, "Broken");
  }
  for (const screen of [{ draw() {}, press: fail }, menu("", {}, [{ label: "Go", action: fail }])]) {
    await using app = await testScreen(screen);
    await assertRejects(() => app.tap("center"), Error, "Broken");
  }
});

Deno.test("it needs no permission", async () => {
  const input = `
    import { pages } from "@oledkit/oled/screens";
    import { testScreen } from "@oledkit/oled/testing";
    const app = await testScreen(pages([{ rows: [() => {}, { value: () => 7 }] }]));
    console.log(app.text(), (await app.png()).length > 0);`;
  assertEquals(await deno(["run", "-"], { cwd: ROOT, input }), { code: 0, stdout: "7 true\n", stderr: "" });
});

Deno.test("a screen in an area shows too, and text outside the canvas does not count", async () => {
  const draw = (canvas) => ["In", "Out"].forEach((text, at) => canvas.text(text, 0, 20 * at));
  await using app = await testScreen({ draw }, { area: { x: 0, y: 16, width: 64, height: 16 } });
  assertEquals(app.text(), "In");
});
