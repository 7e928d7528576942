/**
 * The SSD1315: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1315 } from "@oledkit/oled/chips/ssd1315";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1315.powerUp(new RecordingHal(), [multiplex(40), contrast(128)]);
 * ```
 *
 * @module
 */
export * from "../solomon/types.ts";
export { ssd1315 } from "./chip.ts";
export * from "./commands.ts";
