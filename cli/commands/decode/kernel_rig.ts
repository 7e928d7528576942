/** The kernel rig's log: a line for each event on I2C, SPI or GPIO, after an optional time in microseconds. */
import type { Pin } from "../../../hal/hal.ts";
import type { LineName, Wiring } from "../../../hal/wiring.ts";
import { invalid } from "../../../support/errors.ts";
import { type BusEvent, bytesOf } from "./logs.ts";

export const KERNEL_RIG =
  /^(?:(\d+) )?(i2c [\da-f]{2} (?:write|read|nack)|spi \d+ mode\d|gpio \d+ \w+|cs [01])\b ?(.*)/;

const numberOf = (line?: LineName) => line === undefined ? undefined : Number(/\d+$/.exec(String(line))?.[0]);

/** D/C is the line that moves most. */
function busiestLine(lines: readonly string[]): number | undefined {
  const moves = Map.groupBy(lines.flatMap((line) => /gpio (\d+) [01]$/.exec(line)?.[1] ?? []), Number);
  return [...moves].sort((a, b) => b[1].length - a[1].length).at(0)?.[0];
}

function* nineBitWords(bytes: Uint8Array): Generator<BusEvent> {
  for (let bit = 0; bit + 9 <= bytes.length * 8; bit += 9) {
    const word = (bytes[bit >> 3] << 8 | bytes[(bit >> 3) + 1]) >> 7 - bit % 8;
    yield { kind: word & 0x100 ? "data" : "command", bytes: Uint8Array.of(word) };
  }
}

/** `wiring` says what the GPIO lines were for. */
export function* parseKernelRig(lines: readonly string[], wiring: Wiring): Generator<BusEvent> {
  const levels = new Map<number | undefined, number>();
  const dc = numberOf(wiring.dc) ?? busiestLine(lines);
  const data = wiring.data?.map(numberOf);
  const pins = new Map<number | undefined, Pin>()
    .set(numberOf(wiring.reset), "reset")
    .set(numberOf(wiring.vddPin), "vdd")
    .set(numberOf(wiring.vccPin), "vcc");

  const inputs = new Map(data?.map((line, bit) => [line, `D${bit}`]))
    .set(numberOf(wiring.dc), "D/C")
    .set(numberOf(wiring.cs), "CS#")
    .set(numberOf(wiring.wr), "WR#")
    .set(numberOf(wiring.rd), "RD#");

  // An 8080 bus latches as WR# rises, and a 6800 bus as E falls.
  const strobe = numberOf(wiring.bus === "6800" ? wiring.rd : wiring.wr);
  const latchesAt = wiring.bus === "6800" ? 0 : 1;
  const selected = () => levels.get(numberOf(wiring.cs)) !== 1;
  const kind = () => levels.get(dc) ? "data" : "command";
  let time: number | undefined;

  for (const [index, line] of lines.entries()) {
    const [, micros, head, hex] = KERNEL_RIG.exec(line) ?? [];
    if (!head) continue;

    if (micros && time !== undefined) yield { kind: "delay", ms: Math.max(0, Number(micros) - time) / 1000 };
    if (micros) time = Number(micros);

    const [bus, first, second] = head.split(" ");
    if (bus === "i2c" && second === "write") {
      yield { kind: "i2c", address: parseInt(first, 16), bytes: bytesOf(hex, index) };
    }

    if (bus === "spi" && selected()) {
      if (wiring.bus?.includes("spi3")) yield* nineBitWords(bytesOf(hex, index));
      else if (dc === undefined) throw invalid("This SPI log has no D/C line: if it is 3-wire, pass --bus spi3:0.0");
      else yield { kind: kind(), bytes: bytesOf(hex, index) };
    }

    // A line that is let go of may fall, so it counts as low. One that is only released keeps its level.
    const number = Number(first);
    const floats = second === "input" && levels.has(number);
    if (bus !== "gpio" || !(floats || /^[01]$/.test(second))) continue;

    const level = floats ? 0 : Number(second);
    const before = levels.get(number);
    levels.set(number, level);
    if (pins.has(number)) yield { kind: "pin", pin: pins.get(number)!, high: level === 1 };
    if (inputs.has(number)) yield { kind: "input", name: inputs.get(number)!, high: level === 1 };

    if (data && number === strobe && level === latchesAt && before === 1 - level && selected()) {
      yield {
        kind: kind(),
        bytes: Uint8Array.of(data.reduce((byte: number, each, bit) => byte | (levels.get(each) ?? 0) << bit, 0)),
      };
    }
  }
}
