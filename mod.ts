/**
 * Drives small monochrome OLED panels from Linux or over USB: SH1106, SH1107, SSD1305, SSD1306, SSD1309, SSD1315 and
 * SSD1317.
 *
 * ```ts
 * import { connect } from "@oledkit/oled";
 *
 * await using display = await connect({ panel: "rb042-7240tswcg01", bus: "emulator" }); // or "i2c:1"
 * display.canvas.text("21.5 °C", 0, 0);
 * await display.flush();
 * ```
 *
 * @module
 */
export { type ButtonOptions, openButtons } from "./buttons.ts";
export type { ButtonEvent, Buttons, ButtonWiring } from "./hal/buttons.ts";
export { type CheckedOptions, connect, type ConnectOptions } from "./connect.ts";
export * from "./graphics/mod.ts";
export { type ErrorKind, OledError } from "./support/errors.ts";
export type {
  Adapter,
  BusKind,
  Clock,
  Cost,
  Hal,
  LineName,
  Pin,
  Transfer,
  UsbDevice,
  UsbHost,
  UsbInterface,
  Wiring,
} from "./hal/mod.ts";
export * from "./modules/mod.ts";
