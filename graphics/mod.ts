/**
 * Monochrome drawing, with no knowledge of hardware: shapes, Unicode text, images and a console.
 *
 * ```ts
 * import { Bitmap, loadFont } from "@oledkit/oled/graphics";
 *
 * const bitmap = new Bitmap(128, 64);
 * bitmap.text("12:34", 64, 8, { font: await loadFont("16x32"), align: "center" });
 * bitmap.progressBar(0.4, { x: 0, y: 52, width: 128, height: 8 });
 * ```
 *
 * @module
 */
export { FileError, type FileErrorKind } from "../support/errors.ts";
export type { Source } from "../support/files.ts";
export { Bitmap } from "./bitmap.ts";

export type { Ink } from "./brush.ts";
export type { Dither } from "./images/render/dither.ts";
export type { ArrayOptions, ByteOrder } from "./images/gray.ts";
export { type Frame, type Image, loadImage, readFrames } from "./images/image.ts";
export type { RenderOptions } from "./images/render/render.ts";
export type { Fit } from "./images/render/resize.ts";
export type { BlitOptions, Box, Pixels, Size } from "./pixels.ts";
export { qrCode } from "./qr.ts";
export type { ArcOptions, Point, ShapeOptions } from "./shapes.ts";
export { defaultFont, fontNames } from "./text/builtin.ts";
export { TextConsole } from "./text/terminal/console.ts";
export type { MarqueeOptions } from "./text/draw.ts";
export { chainFonts, type Font, type Glyph } from "./text/font.ts";
export { largestFont, measureText, type TextOptions, type TextStyle } from "./text/layout.ts";
export { type IconName, icons } from "./text/icons.ts";
export { type FontOptions, loadFont } from "./text/formats/load.ts";
export type { SparklineOptions } from "./widgets.ts";
