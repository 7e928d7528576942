/** Three pages about this machine: deno run --allow-ffi --allow-sys examples/status.ts [PANEL] [BUS] */
import { pages, run } from "@oledkit/oled/screens";

const history: number[] = [];
const load = () => Deno.loadavg()[0];
const memory = () => 1 - Deno.systemMemoryInfo().available / Deno.systemMemoryInfo().total;
const address = () => Deno.networkInterfaces().find(({ name, family }) => name !== "lo" && family === "IPv4")?.address;

export const screen = pages([
  { title: "Now", rows: [{ big: () => new Date().toTimeString().slice(0, 5) }, { icon: "ethernet", value: address }] },
  {
    title: "Machine",
    rows: [
      { icon: "cpu", label: "CPU", bar: () => load() / navigator.hardwareConcurrency },
      { icon: "memory", label: "RAM", bar: memory },
      { icon: "clock", label: "Up", value: () => `${Math.floor(Deno.osUptime() / 3600)} h` },
    ],
  },
  { title: "Last minute", rows: [{ label: "Load", value: () => load().toFixed(2), chart: () => history }] },
]);

if (import.meta.main) {
  const [panel = "ssd1306-128x64", bus = "emulator"] = Deno.args;
  const sampling = setInterval(() => {
    if (history.push(load()) > 60) history.shift();
  }, 1000);
  await run({ panel, bus, preview: true, shiftEveryMs: 120_000 }, screen);
  clearInterval(sampling);
}
