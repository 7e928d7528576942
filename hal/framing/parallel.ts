/** The 8080 and 6800 buses, as the steps that their lines go through. */
import { adapterFrom } from "../adapter.ts";
import type { Adapter } from "../hal.ts";

/** The bit of each control line in a step. D0 to D7 are bits 0 to 7. */
const DC = 1 << 8;
const WR = 1 << 9;
const RD = 1 << 10;
const CS = 1 << 11;

/** The order in which a port must hold its lines, after D0 to D7. On a 6800 bus, wr is R/W# and rd is E. */
export const CONTROL_LINES = ["dc", "wr", "rd", "cs"] as const;

/** WR# and RD# at rest, and while a byte is written. The chip latches the byte as they go back to rest. */
const STROBES = {
  "8080": { rest: WR | RD, active: RD },
  "6800": { rest: 0, active: RD },
};

export type ParallelKind = keyof typeof STROBES;

export function restingLevels(kind: ParallelKind): number {
  return CS | STROBES[kind].rest;
}

/** `play` puts the twelve lines through the given levels in turn. */
export function parallelAdapter(kind: ParallelKind, play: (steps: number[]) => Promise<void>): Adapter {
  const { rest, active } = STROBES[kind];
  return adapterFrom({
    busKind: kind,
    cost: (bytes) => bytes,
    writeFrame(transfers) {
      const steps: number[] = [];
      let data = 0;

      for (const transfer of transfers) {
        const dc = transfer.kind === "data" ? DC : 0;
        steps.push(CS | rest | dc | data);
        for (const byte of transfer.bytes) {
          // The sheet's order: select, data, strobe, release the strobe, deselect.
          steps.push(rest | dc | data, rest | dc | byte, active | dc | byte, rest | dc | byte, CS | rest | dc | byte);
          data = byte;
        }
      }
      return play(steps);
    },
  });
}
