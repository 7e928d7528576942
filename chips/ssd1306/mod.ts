/**
 * The SSD1306: its commands and its power sequences.
 *
 * ```ts
 * import { contrast, multiplex, ssd1306 } from "@oledkit/oled/chips/ssd1306";
 * import { RecordingHal } from "@oledkit/oled/mock";
 *
 * await ssd1306.powerUp(new RecordingHal(), [multiplex(32), contrast(128)]);
 * ```
 *
 * @module
 */
export * from "../solomon/types.ts";
export { ssd1306 } from "./chip.ts";
export * from "./commands.ts";
export * as revisionB from "./revision_b.ts";
