/**
 * A thermostat with one knob. With no BUS, it runs in the browser.
 *     deno run --allow-ffi --allow-net=127.0.0.1 examples/thermostat.ts [BUS]
 */
import { input, menu, pages, run } from "@oledkit/oled/screens";

const DEFAULTS = { target: 20.5, heating: true, network: "None" };
const settings = { ...DEFAULTS, ...JSON.parse(localStorage.getItem("thermostat") ?? "{}") as object };
const save = () => localStorage.setItem("thermostat", JSON.stringify(settings));

/** This stands in for a sensor and for a radio. */
export const device = {
  celsius: 19.4,
  scan: () => Promise.resolve(["Home", "Garden"]),
  join: (_name: string, password: string) => password ? Promise.resolve() : Promise.reject(new Error("No password")),
};

function change(values: Partial<typeof settings>): void {
  Object.assign(settings, values);
  save();
}

const passwordFor = (network: string) =>
  input(network, { mask: true, onDone: (text) => device.join(network, text).then(() => change({ network })) });
const networks = async () => (await device.scan()).map((name) => ({ label: name, open: passwordFor(name) }));

const open = menu("Settings", settings, [
  { label: "Target", key: "target", range: [5, 30], step: 0.1, unit: " °C" },
  { label: "Heating", key: "heating" },
  { label: "Wi-Fi", value: () => settings.network, items: networks },
  { label: "Reset", confirm: "Erase all?", action: () => change(DEFAULTS) },
], { onCommit: save });

const target = () => settings.heating ? `${settings.target.toFixed(1)} °C` : "Off";
const rows = [{ big: () => `${device.celsius.toFixed(1)} °C` }, { label: "Target", value: target }];
export const screen = pages([{ title: "Thermostat", rows, open }]);

export function checkFrost(): void {
  if (device.celsius < 5) screen.show({ id: "frost", title: "Frost", rows: ["It is below 5 °C"], alert: true, open });
  else screen.remove("frost");
}

if (import.meta.main) {
  const [bus] = Deno.args;
  const knob = { encoder: { a: 17, b: 18 }, buttons: { push: 27 } };
  const checking = setInterval(checkFrost, 1000);
  await run({ panel: "ssd1306-128x64", bus, preview: !bus && "browser", ...knob, homeAfterMs: 30_000 }, screen);
  clearInterval(checking);
}
