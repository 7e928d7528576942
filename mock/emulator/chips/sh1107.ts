import type { Model } from "../controller.ts";
import { type EmulatedChip, expect, onOff, opcode, without } from "../opcodes/opcode.ts";
import { sinoWealthOpcodes, switchPump } from "../opcodes/shared.ts";

const MODEL: Model = {
  columns: 128,
  rows: 128,
  contrast: 0x80,
  pumpAtReset: true,
  wraps: "yes",
  swapped: true,
  rowClocks: 50,
  clockMicros: (step) => 1000 / (720 * (0.75 + 0.05 * step)),
};

export function sh1107(): EmulatedChip {
  const opcodes = [
    ...without([0x40, 0xda], sinoWealthOpcodes({ ...MODEL, leastLowPhase: 0 })),
    opcode([0x20, 0x21], 0, ({ r, opcode }) => {
      r.mode = opcode === 0x20 ? "page" : "column";
      return `${opcode === 0x20 ? "page" : "vertical"} addressing`;
    }),
    opcode(0xdc, 1, (c) => {
      expect(c, c.args[0] < 128, "the last line is 127");
      c.r.startLine = c.args[0] & 0x7f;
      return `start line ${c.r.startLine}`;
    }),
    opcode(0xad, 1, (c) => {
      expect(c, c.args[0] >> 4 === 8, "the argument goes from 80 to 8f");
      switchPump(c, (c.args[0] & 1) === 1);
      return `DC-DC converter ${onOff(c.r.pump)}, frequency step ${c.args[0] >> 1 & 7}`;
    }),
  ];
  return { model: MODEL, opcodes };
}
