/** Products that put a panel, and often buttons, on a small computer. Bare lines are a Raspberry Pi's GPIO numbers. */
import type { ButtonWiring } from "../hal/buttons.ts";
import { busName, type LineName } from "../hal/wiring.ts";
import { invalid, listOf } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";

/**
 * Any string. The ids of the boards are spelled out for editors to complete.
 *
 * @internal
 */
export type BoardId =
  | "waveshare-1.3-hat"
  | "adafruit-pioled"
  | "adafruit-128x64-bonnet"
  | "adafruit-2.23-bonnet"
  | "argon-one-v5"
  | "pironman-5"
  | "nanohat-oled"
  | "52pi-mini-tower"
  | "uctronics-rack"
  | "radxa-penta"
  | "yahboom-cooling-hat"
  | "pimoroni-1.12"
  | "waveshare-poe-hat-b"
  | "waveshare-2.23-hat"
  | "waveshare-2.42"
  | "waveshare-1.5-b"
  // deno-lint-ignore ban-types -- a plain `string` would absorb the ids
  | (string & {});

export interface Board {
  readonly id: string;
  /** The options that it stands for. Its `rotation` makes up for glass that is mounted turned. */
  readonly options: {
    readonly panel: string;
    readonly bus: string;
    readonly dc?: LineName;
    readonly reset?: LineName;
    readonly rotation?: 180 | 270;
    readonly vcc?: "external";
  };
  readonly inputs?: ButtonWiring;
}

export const boards: readonly Board[] = [
  // From Waveshare's demo, and pangduckwai/PiDisplay.
  {
    id: "waveshare-1.3-hat",
    options: { panel: "sh1106-128x64", bus: "spi:0.0", dc: 24, reset: 25, rotation: 180 },
    inputs: { buttons: { up: 6, down: 19, left: 5, right: 26, center: 13, key1: 21, key2: 20, key3: 16 } },
  },
  // These two are from Adafruit's examples, and pinout.xyz.
  {
    id: "adafruit-pioled",
    options: { panel: "ssd1306-128x32", bus: "i2c:1" },
  },
  {
    id: "adafruit-128x64-bonnet",
    options: { panel: "ssd1306-128x64", bus: "i2c:1" },
    inputs: { buttons: { up: 17, down: 22, left: 27, right: 23, center: 4, a: 5, b: 6 } },
  },
  // From Adafruit's example and its description of the PCB, and ThomasBurgess2000/AlphaPi.
  {
    id: "adafruit-2.23-bonnet",
    options: { panel: "ssd1305-128x32", bus: "i2c:1", reset: 4 },
  },

  // The rest are from their makers' code, and a second program is named after "and". This one is from a mirror of
  // Argon's scripts, and dc0sk/argon-utils. Its button is active low in Korzun/docker-argon-oled and in
  // BenWolstencroft/home-assistant-addons.
  {
    id: "argon-one-v5",
    options: { panel: "ssd1306-128x64", bus: "i2c:1" },
    inputs: { buttons: { next: 4 } },
  },
  // sunfounder/pm_auto, and its port l-you/pironman5-go.
  { id: "pironman-5", options: { panel: "ssd1306-128x64", bus: "i2c:1" } },
  // friendlyarm/NanoHatOLED, and rtoser/NanoHatOLED. Sysfs numbers 0, 2 and 3 are taken for an Allwinner H3's or H5's.
  {
    id: "nanohat-oled",
    options: { panel: "ssd1306-128x64", bus: "i2c:0" },
    inputs: {
      buttons: { k1: "1c20800.pinctrl:0", k2: "1c20800.pinctrl:2", k3: "1c20800.pinctrl:3" },
      activeHigh: true,
      pull: "none",
    },
  },
  // geeekpi/absminitowerkit, which takes luma.oled's defaults, and dgippner1983/rpi4_minitower_haos.
  { id: "52pi-mini-tower", options: { panel: "ssd1306-128x64", bus: "i2c:1" } },
  // UCTRONICS/U6143_ssd1306, and crismc/rpi_i2c_oled.
  { id: "uctronics-rack", options: { panel: "ssd1306-128x32", bus: "i2c:1" } },
  // radxa/rockpi-penta, on a Raspberry Pi 4 or 5, and its port GuilhermeVozniak/rockpi-penta-golang.
  {
    id: "radxa-penta",
    options: { panel: "ssd1306-128x32", bus: "i2c:1", reset: 23 },
    inputs: { buttons: { next: 17 } },
  },
  // YahboomTechnology/Raspberry-Pi-RGB-Cooling-HAT, and supdrewin/rgb-cooling-hat.
  { id: "yahboom-cooling-hat", options: { panel: "ssd1306-128x32", bus: "i2c:1" } },
  // pimoroni/sh1106-python, and barbarachbc/esphome-workshop. The rotation is worked out from luma.oled's flips.
  { id: "pimoroni-1.12", options: { panel: "sh1107-128x128", bus: "i2c:1" } },
  // These four are from copies of Waveshare's demos in other people's repositories, and for the first
  // notglossy/ws18014-poe-hat.
  { id: "waveshare-poe-hat-b", options: { panel: "ssd1306-128x32", bus: "i2c:1" } },
  { id: "waveshare-2.23-hat", options: { panel: "ssd1305-128x32", bus: "spi:0.0", dc: 24, reset: 25 } },
  { id: "waveshare-2.42", options: { panel: "ssd1309-128x64", bus: "spi:0.0", dc: 25, reset: 27 } },
  {
    id: "waveshare-1.5-b",
    options: { panel: "sh1107-128x128", bus: "spi:0.0", dc: 25, reset: 27, rotation: 270, vcc: "external" },
  },
];

/** A board by its id, in any letter case. */
export function getBoard(id: string): Board {
  const typed = String(id).trim().toLowerCase();
  const board = boards.find((each) => each.id === typed);
  if (board) return board;

  const ids = boards.map((each) => each.id);
  const meant = nearest(typed, ids);
  throw invalid(`Unknown board "${id}": ${meant ? `did you mean ${meant}?` : `use ${listOf(ids, "or")}`}`);
}

/** The bus that some options mean. A file or a page stands in for a board, unless a bus is named too. */
export function busFor(options: { board?: string; bus?: string; out?: string; preview?: unknown }): string {
  const { board, bus, out, preview } = options;
  const isEmulated = board === undefined || out !== undefined || preview === "browser";
  return busName(bus ?? (isEmulated ? "emulator" : getBoard(board).options.bus));
}
