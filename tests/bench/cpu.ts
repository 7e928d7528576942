/** The CPU for a whole frame on the Linux path, beside luma.oled's. */
import { ROOT } from "../helpers/tool.ts";
import { DENO, HERE, LUMA, median, outputOf, printTable } from "./runs.ts";
import { SCREENS } from "./screens.ts";
import { geometricMean } from "./workloads.ts";

const RUNS = 3;
const FRAME = [...DENO, `${HERE}frame.ts`];

/** The median of each command, run in turns so that all meet the same noise. */
function microsOf(commands) {
  const rounds = Array.from({ length: RUNS }, () => commands.map((command) => Number(outputOf(command))));
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

export function printCpu() {
  const rows = [];
  const ratios = [];

  for (const screen of Object.keys(SCREENS)) {
    const pairs = ["i2c", "spi"].flatMap((bus) => [[...FRAME, screen, bus], [...LUMA, screen, bus]]);
    const micros = microsOf([...pairs, [...FRAME, screen, "none"]]);
    const [i2c, lumaI2c, spi, lumaSpi] = micros;
    ratios.push(lumaI2c / i2c, lumaSpi / spi);
    rows.push([screen, ...micros.map(Math.round)]);
  }

  printTable(["Screen", "SSD1306, I2C", "luma.oled", "SH1106, SPI", "luma.oled", "No adapter"], rows);
  const least = Math.min(...ratios).toFixed(1);
  console.log(`${geometricMean(ratios).toFixed(1)} times less CPU as a geometric mean, and ${least} at the least.\n`);

  const others = {
    "Multiplexer": [...FRAME, "readings", "mux"],
    "SPI with --cs": [...FRAME, "readings", "cs"],
    "8080": [...FRAME, "readings", "parallel"],
    "I2C without io_uring": [LUMA[0], `${ROOT}tests/helpers/without_io_uring.py`, ...FRAME, "readings", "i2c"],
  };
  printTable(["Screen", ...Object.keys(others)], [["readings", ...microsOf(Object.values(others)).map(Math.round)]]);
}
