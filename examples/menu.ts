/**
 * A settings menu.
 *
 *     deno run --allow-net=127.0.0.1 --watch examples/menu.ts --web     # in the browser
 *     deno run --allow-ffi examples/menu.ts [BOARD]                     # on a HAT
 */
import { menu, run } from "@oledkit/oled/screens";

const settings = { lamp: true, fan: false, target: 21, mode: "Auto", brightness: 128 };

export const screen = menu("Greenhouse", settings, [
  { label: "Lamp", key: "lamp" },
  { label: "Fan", key: "fan" },
  { label: "Heat to", key: "target", range: [5, 30], step: 0.5, unit: " °C" },
  { label: "Mode", key: "mode", of: ["Auto", "Summer", "Winter"] },
  { label: "Display", items: [{ label: "Brightness", key: "brightness", range: [0, 255], step: 16 }] },
  { label: "Water now", action: () => console.log("Watering") },
], {
  onChange(key, context) {
    if (key === "brightness") context.setContrast(settings.brightness);
  },
});

if (import.meta.main) {
  const board = Deno.args.find((arg) => arg !== "--web") ?? "waveshare-1.3-hat";
  const light = { contrast: settings.brightness, dimAfterMs: 60_000 };
  await run({ board, preview: Deno.args.includes("--web") && "browser", ...light }, screen);
}
