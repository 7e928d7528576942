import type { Model } from "../controller.ts";
import { type EmulatedChip, lookUp, opcode, range } from "../opcodes/opcode.ts";
import { sinoWealthOpcodes, switchPump } from "../opcodes/shared.ts";

const MODEL: Model = {
  columns: 132,
  rows: 64,
  contrast: 0x80,
  pumpAtReset: true,
  wraps: "no",
  rowClocks: 50,
  clockMicros: (step) => 1000 / (315 * (0.75 + 0.05 * step)),
};

export function sh1106(): EmulatedChip {
  const opcodes = [
    ...sinoWealthOpcodes(MODEL),
    opcode(range(0x30, 0x33), 0, ({ opcode }) => `pump voltage ${["6.4", "7.4", "8.0", "9.0"][opcode & 3]} V`),
    opcode(0xad, 1, (c) => {
      switchPump(c, (c.args[0] & 1) === 1);
      return `DC-DC converter ${lookUp(c, { 0x8a: "off", 0x8b: "on" })}`;
    }),
  ];
  return { model: MODEL, opcodes };
}
