/**
 * The SSD1317: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1317 } from "@oledkit/oled/chips/ssd1317";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1317.powerUp(new RecordingHal(), [multiplex(96), contrast(128)]);
 * ```
 *
 * @module
 */
export * from "../solomon/types.ts";
export { ssd1317 } from "./chip.ts";
export * from "./commands.ts";
export * as inferred from "./inferred.ts";
