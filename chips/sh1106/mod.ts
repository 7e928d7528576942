/**
 * The SH1106: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, sh1106 } from "@oledkit/oled/chips/sh1106";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await sh1106.powerUp(new RecordingHal(), [multiplex(64), contrast(128)]);
 * ```
 *
 * @module
 */
export * from "../common/types.ts";
export { sh1106 } from "./chip.ts";
export * from "./commands.ts";
