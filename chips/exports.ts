/** What every chip's entry point exports besides its own commands. */
export type { Hal, Pin } from "../hal/hal.ts";
export type { Chip } from "./chip.ts";
export { type Command, encode } from "./command.ts";
export type { Periods } from "./ranged.ts";
