/** What a driver knows about its chip. Nothing here is a guess: whatever is missing is unknown, and is sent again. */
import type { AnyCommand } from "../../chips/command.ts";
import type { RamImage } from "../../chips/planner/ram_image.ts";
import type { RamState } from "../../chips/planner/plan.ts";
import type { ScrollCommands } from "./goal/effects.ts";

/**
 * | Power       | The chip                                                                  |
 * | ----------- | ------------------------------------------------------------------------- |
 * | "cut"       | may lack VDD, and so needs a power-up. With no switches, it may be lit    |
 * | "inherited" | is as another program left it, and our VDD and reset lines are not raised |
 * | "unsure"    | has VDD, and may have VCC or be lit                                       |
 * | "supplied"  | has both supplies, but may be dark, as after a brown-out                  |
 * | "on"        | is lit                                                                    |
 * | "asleep"    | has VDD, and is dark                                                      |
 * | "off"       | has been through the whole power-down                                     |
 */
export type PowerState = "cut" | "inherited" | "unsure" | "supplied" | "on" | "asleep" | "off";

export interface ChipState {
  readonly power: PowerState;
  /** False while the chip may be waiting for the rest of a command. */
  readonly inSync: boolean;
  /** The settings that the chip has, by name. */
  readonly settings: ReadonlyMap<string, AnyCommand>;
  /** The list of settings that was last sent whole, so that a frame need not compare each. */
  readonly lastSet?: readonly AnyCommand[];
  /** Its RAM and its pointer. While RAM is unknown, the start line is only the one to set next. */
  readonly memory: RamState;
  /** The last frame that was sent in full. */
  readonly frame?: RamImage;
  /** The scroll that this driver started, while that is known to run. */
  readonly scroll?: ScrollCommands;
  /** Whether a one-column scroll may still move RAM, even if its write failed. */
  readonly isShifting?: boolean;
}

/** A chip that nothing is known about: one to power up, or one to take over as it is. */
export function unknownChip(power: "cut" | "inherited"): ChipState {
  return { power, inSync: false, settings: new Map(), memory: { startLine: 0 } };
}

const POWER_AFTER_FAULT: Partial<Record<PowerState, PowerState>> = { on: "supplied", asleep: "unsure", off: "cut" };

/** What is still known after a failed write or another program's turn. Neither of them moves our supply lines. */
export function invalidated({ power, memory, frame, isShifting }: ChipState): ChipState {
  return {
    power: POWER_AFTER_FAULT[power] ?? power,
    inSync: false,
    settings: new Map(),
    memory: { startLine: memory.startLine },
    frame,
    isShifting,
  };
}
