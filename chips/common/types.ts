/** The types in every chip's commands, and the function that encodes them, for each chip's entry point. */
export type { Hal, Pin } from "../../hal/hal.ts";
export type { Chip } from "../chip.ts";
export { type Command, encode } from "../command.ts";
export type { Periods } from "./ranged.ts";
