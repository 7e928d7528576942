/** The thermostat example, tested with public exports alone. */
import { deepStrictEqual, match, ok } from "node:assert";
import { testScreen } from "@oledkit/oled/testing";

const saved = new Map([["thermostat", '{"target": 20.9}']]);
const storage = { getItem: (key) => saved.get(key) ?? null, setItem: (key, text) => saved.set(key, text) };
Object.defineProperty(globalThis, "localStorage", { value: storage });
const { checkFrost, device, screen } = await import("../examples/thermostat.ts");

const stored = () => JSON.parse(saved.get("thermostat"));

Deno.test("one knob works all of the thermostat", async () => {
  const joined = [];
  device.join = (...args) => Promise.resolve(joined.push(args));
  await using app = await testScreen(screen, { buttons: ["clockwise", "anticlockwise", "push"] });
  deepStrictEqual(app.text(), "Thermostat\n19.4 °C\nTarget 20.9 °C");

  await app.tap("push", "push", "clockwise", "push");
  match(app.text(), /Target 21.0 °C/);
  await app.tap("clockwise", "clockwise", "push");
  deepStrictEqual(app.text(), "Wi-Fi\nHome\nGarden\nBack");
  await app.tap("clockwise", "push", "clockwise", "push", "anticlockwise", "push", "anticlockwise", "push");
  deepStrictEqual([joined, stored()], [[["Garden", "ba"]], { target: 21, heating: true, network: "Garden" }]);

  await app.hold("push");
  await app.tap("clockwise", "push", "push");
  deepStrictEqual(stored().target, 21);
  await app.tap("push", "clockwise", "push");
  deepStrictEqual(stored(), { target: 20.5, heating: true, network: "None" });

  device.celsius = 3;
  checkFrost();
  await app.wait(1000);
  deepStrictEqual(app.text(), "Frost\nIt is below 5 °C");
  await app.tap("push");
  checkFrost();
  await app.hold("push");
  match(app.text(), /^Thermostat\n3.0 °C/);
});

Deno.test("the thermostat takes at most 50 lines", () => {
  ok(Deno.readTextFileSync(new URL("../examples/thermostat.ts", import.meta.url)).trimEnd().split("\n").length <= 50);
});
