/** Prints the figures of docs/performance.md, as Markdown. */
import { flushMicros, heapGrowth, lumaMicros } from "./cpu.ts";
import { startupTimes } from "./startup.ts";
import { bestPeer, CHIPS, floorClocks, framesOf, geometricMean, i2cClocks, spiBytes, WORKLOADS } from "./workloads.ts";

const COLUMNS = [
  "Workload",
  "I2C clocks",
  "fps at 100 kHz",
  "at 400 kHz",
  "Floor",
  "Best peer",
  "Times fewer",
  "SPI bytes",
  "CPU µs",
  "luma µs",
];
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

for (const chip of CHIPS) {
  const fewer = [];
  const lighter = [];
  console.log(`### ${chip.toUpperCase()}\n`);
  printRow(COLUMNS);
  printRow(COLUMNS.map((_, index) => index === 0 ? "---" : "--:"));

  for (const workload of WORKLOADS) {
    const frames = await framesOf(workload);
    const clocks = await i2cClocks(frames, chip);
    const peer = bestPeer(workload, chip);
    const [ours, luma] = [await flushMicros(frames, chip), await lumaMicros(workload, chip)];
    const fps = (hz) => clocks ? Math.round(hz * (frames.length - 1) / clocks) : "-";

    if (clocks > 0) fewer.push(peer.clocks / clocks);
    if (clocks > 0 && luma) lighter.push(luma / ours);

    printRow([
      ...[workload, clocks, fps(1e5), fps(4e5), floorClocks(frames), `${peer.clocks} ${peer.name}`],
      ...[
        clocks ? fewer.at(-1).toFixed(2) : "-",
        await spiBytes(frames, chip),
        ours.toFixed(0),
        luma?.toFixed(0) ?? "-",
      ],
    ]);
  }

  const cpu = lighter.length > 0
    ? `${geometricMean(lighter).toFixed(1)} times less CPU than luma.oled`
    : "no CPU ratio, which needs Debian's python3-luma.oled";
  console.log(`\nGeometric means: ${geometricMean(fewer).toFixed(2)} times fewer clocks than the best peer; ${cpu}.\n`);
}

const [early, late] = (await heapGrowth()).map((bytes) => (bytes / 2 ** 20).toFixed(2));
console.log(`Heap: ${early} MiB after 10,000 flushes, ${late} MiB after 100,000.`);
const [empty, text] = startupTimes();
console.log(
  `Start-up: oled text ${text.toFixed(0)} ms, an empty script ${empty.toFixed(0)} ms: ${
    (text / empty).toFixed(1)
  } times.`,
);
