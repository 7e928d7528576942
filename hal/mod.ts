/**
 * The four-method interface between a panel and its host, and framing for a bus of your own.
 *
 * ```ts
 * import { Display, getPanel } from "@oledkit/oled";
 * import { i2cHal } from "@oledkit/oled/hal";
 *
 * const transactions: Uint8Array[] = [];
 * const hal = i2cHal({ write: (bytes) => transactions.push(bytes), maxWrite: 32 });
 * await using display = await Display.open(hal, getPanel("ssd1306-128x64"));
 * ```
 *
 * @module
 */
export type { LineName, Wiring } from "./board.ts";
export type { Clock } from "./clock.ts";
export { type ErrorKind, OledError } from "./errors.ts";
export type { Adapter, BusKind, Cost, Hal, Pin, Transfer } from "./hal.ts";
export { i2cHal, type I2cOptions } from "./i2c.ts";
export { spiHal, type SpiOptions } from "./spi.ts";
export type { UsbDevice, UsbHost, UsbInterface } from "./usb/usb.ts";
export type { Line, Pins } from "./wire.ts";
