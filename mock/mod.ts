/**
 * Stand-ins for a panel, for unit tests. They need no hardware and no permission.
 *
 * ```ts
 * import { Display, getPanel } from "@oledkit/oled";
 * import { assertPicture, Emulator } from "@oledkit/oled/mock";
 *
 * const panel = getPanel("topwin-96x16");
 * const emulator = new Emulator(panel);
 * await using display = await Display.open(emulator, panel);
 * display.canvas.line(0, 0, 2, 0);
 * await display.flush();
 * assertPicture(emulator, "###");
 * ```
 *
 * @module
 */
export { assertPicture } from "./assert_picture.ts";
export { assertSnapshot } from "./assert_snapshot.ts";
export { Emulator, type EmulatorOptions, type EmulatorState } from "./emulator/emulator.ts";
export { MockButtons } from "./mock_buttons.ts";
export { type FailureOptions, type HalCall, RecordingHal } from "./recording_hal.ts";
export type { Violation, ViolationKind } from "./emulator/controller.ts";
export { VirtualClock } from "./virtual_clock.ts";
