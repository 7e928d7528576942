/** From flags to the library's options. */
import { checkAddress } from "../../hal/framing/i2c_bus.ts";
import { orient } from "../../modules/display/goal/orientation.ts";
import {
  type ArrayOptions,
  Bitmap,
  type Box,
  type ConnectOptions,
  getPanel,
  type Panel,
  type RenderOptions,
} from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { invalid } from "../../support/errors.ts";
import { localDate } from "../local_time.ts";
import { report } from "../printing/output.ts";
import { DEFAULT_PANEL, type Flags } from "./flags.ts";
import { positive } from "./parse.ts";

export function panelOf(flags: Flags): Panel {
  return getPanel(flags.panel ?? DEFAULT_PANEL);
}

export function isEmulated(flags: Flags): boolean {
  return (flags.bus ?? "emulator") === "emulator";
}

/** Whether the emulator's glass goes to standard output. */
export function isInTerminal(flags: Flags): boolean {
  return isEmulated(flags) && flags.out === undefined && flags.web === undefined;
}

/** Whether anybody sees the frames as they come. If not, an endless animation plays once. */
export function isWatched(flags: Flags): boolean {
  return !isEmulated(flags) || flags.web !== undefined || (isInTerminal(flags) && Deno.stdout.isTerminal());
}

/** Whether the time between pictures shows, now or in a GIF. */
export function isTimed(flags: Flags): boolean {
  return isWatched(flags) || /\.gif$/i.test(flags.out ?? "");
}

function areaOf({ area }: Flags): Box | undefined {
  if (area === undefined) return undefined;

  const [x, y, width, height] = area.split(",").map(Number);
  if (/^ *\d+ *(, *\d+ *){3}$/.test(area) && width > 0 && height > 0) return { x, y, width, height };
  throw invalid(`--area is X,Y,WIDTH,HEIGHT in whole pixels, such as 0,16,64,8, not "${area}"`);
}

function rotationOf({ rotation = "0" }: Flags): ConnectOptions["rotation"] {
  return Number(rotation) as ConnectOptions["rotation"];
}

/** A canvas to draw on before the panel is touched, so that bad input leaves its picture alone. */
export function canvasFor(flags: Flags): Bitmap {
  const { canvas } = orient(panelOf(flags), { rotation: rotationOf(flags), area: areaOf(flags) });
  return new Bitmap(canvas.width, canvas.height);
}

/** "3c" is hex, as i2cdetect prints it. So is "78", as modules print it; 60 and 61 are decimal. */
function addressOf({ address }: Flags): number | undefined {
  if (address === undefined) return undefined;
  if (!/^(0x)?[\da-f]+$/i.test(address)) throw invalid(`--address needs a number such as 0x3c, not "${address}"`);
  return checkAddress(/^(0x.*|6[01]|\d{3})$/i.test(address) ? Number(address) : parseInt(address, 16));
}

export function connectOptions(flags: Flags): ConnectOptions {
  if (flags.web !== undefined && !isEmulated(flags)) {
    throw invalid("Only an emulated panel can be shown in a browser: leave out --web or --bus");
  }
  const ms = (name: "refresh-every" | "shift-every" | "dim-after" | "sleep-after") =>
    flags[name] === undefined ? undefined : positive(name, flags[name])! * 1000;
  return {
    panel: panelOf(flags),
    board: flags.board,
    bus: flags.bus,
    hz: flags.hz,
    mux: flags.mux,
    dc: flags.dc,
    reset: flags.reset,
    cs: flags.cs,
    wr: flags.wr,
    rd: flags.rd,
    device: flags.device,
    libusb: flags.libusb,
    vcc: flags.vcc,
    mirror: flags.mirror,
    contrast: flags.contrast,
    invert: flags.invert,
    attach: flags.attach,
    area: areaOf(flags),
    plain: flags.plain,
    out: flags.out,
    scale: flags.scale,
    address: addressOf(flags),
    vddPin: flags["vdd-pin"],
    vccPin: flags["vcc-pin"],
    data: flags.data?.split(",").map((line) => line.trim()),
    rotation: rotationOf(flags),
    columnOffset: flags["column-offset"],
    comLayout: flags["com-layout"],
    pageMode: flags["page-mode"],
    refreshEveryMs: ms("refresh-every"),
    shiftEveryMs: ms("shift-every"),
    dimAfterMs: ms("dim-after"),
    sleepAfterMs: ms("sleep-after"),
    preview: flags.web === undefined ? isInTerminal(flags) : "browser",
    port: flags.web,
    warn: report,
  };
}

export function hoursOf(flags: Flags): Pick<ConnectOptions, "dimBetween" | "offBetween" | "date"> {
  const { "dim-between": dimBetween, "off-between": offBetween } = flags;
  if (dimBetween === undefined && offBetween === undefined) return {};
  return { dimBetween, offBetween, date: localDate };
}

export function renderOptions({ fit = "crisp", dither, threshold, negative }: Flags): RenderOptions {
  if (threshold !== undefined) checkRange("--threshold", threshold, [1, 255]);
  return { fit, dither, threshold, negative };
}

export function arrayOptions({ order, "array-size": size }: Flags): ArrayOptions {
  if (size === undefined) return { order };

  const [, width, height] = /^([1-9]\d{0,4}) ?[x×,] ?([1-9]\d{0,4})$/i.exec(size) ?? [];
  if (!width) throw invalid(`--array-size is WIDTHxHEIGHT in pixels, such as 128x32, not "${size}"`);
  return { order, arraySize: { width: Number(width), height: Number(height) } };
}
