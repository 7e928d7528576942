/**
 * Tests a screen as a person would use it, on the emulator and a virtual clock. It needs no permission.
 *
 * ```ts
 * import { menu } from "@oledkit/oled/screens";
 * import { testScreen } from "@oledkit/oled/testing";
 *
 * await using app = await testScreen(menu("Oven", { heat: 180 }, [{ label: "Heat", key: "heat", range: [50, 250] }]));
 * await app.tap("center", "up", "center");
 * if (app.text() !== "Oven\nHeat 181") throw new Error(app.text());
 * ```
 *
 * @module
 */
export { type ScreenTest, testScreen, type TestScreenOptions } from "./test_screen.ts";
