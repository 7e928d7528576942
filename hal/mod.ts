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
export type { Clock } from "../support/clock.ts";
export { type ErrorKind, OledError } from "../support/errors.ts";
export type { Line, Pins } from "./adapter.ts";
export { i2cHal, type I2cOptions } from "./framing/i2c.ts";
export { spiHal, type SpiOptions } from "./framing/spi.ts";
export type { Adapter, BusKind, Cost, Hal, Pin, Transfer } from "./hal.ts";
export type { UsbDevice, UsbHost, UsbInterface } from "./usb/usb.ts";
export type { LineName, Wiring } from "./wiring.ts";
