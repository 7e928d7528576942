/** Reads a capture that began after the panel was set up. */
import { Emulator } from "../../../mock/mod.ts";
import { type Bitmap, Display, type Panel } from "../../../mod.ts";
import type { BusEvent } from "./logs.ts";
import { play } from "./replay.ts";

/** Segment order, multiplex, COM scan, clock and COM layout: every init has some, and no update has any. */
const SET_UP = [0xa0, 0xa1, 0xa8, 0xc0, 0xc8, 0xd5, 0xda];
const FIRST_PAGE_AND_COLUMN = Uint8Array.of(0xb0, 0x00, 0x10);
const DISPLAY_ON = Uint8Array.of(0xaf);

export function lacksInit(opcodes: readonly number[], events: readonly BusEvent[]): boolean {
  const wasReset = events.some((event) => event.kind === "pin" && event.pin !== "vcc" && !event.high);
  return !wasReset && !opcodes.some((opcode) => SET_UP.includes(opcode));
}

/** A driver that sets windows, or that never addresses at all, chose horizontal addressing in its init. */
function seemsHorizontal({ chip }: Panel, opcodes: readonly number[]): boolean {
  if (chip.addressing !== "windows") return false;

  const first = opcodes.find((opcode) => opcode <= 0x22 || opcode >> 4 === 0xb);
  return first === undefined || first >= 0x20 && first <= 0x22;
}

/** What the events wrote, on a panel that was blank and had its usual settings. */
export async function givenToRam(
  panel: Panel,
  opcodes: readonly number[],
  events: readonly BusEvent[],
): Promise<Bitmap> {
  // With an external VCC it stays lit even if the capture stops the pump.
  const emulator = new Emulator(panel, { vcc: "external" });
  const display = await Display.open(emulator, panel);
  await emulator.writeCommand(FIRST_PAGE_AND_COLUMN);
  // Closing leaves horizontal addressing and a full window.
  if (seemsHorizontal(panel, opcodes)) await display.close();

  for (const event of events) if (event.kind !== "pin") await play(emulator, event);
  await emulator.writeCommand(DISPLAY_ON);
  return emulator.picture();
}
