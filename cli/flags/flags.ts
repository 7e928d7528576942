/** Every flag, defined once. Each command names those that it takes. */

export interface Flag {
  /** What `--help` shows for its value. A flag with none is a switch. */
  readonly value?: string;
  readonly help: string;
  readonly choices?: readonly string[];
  readonly numeric?: true;
  /** Whether `OLED_<NAME>` gives it a default. */
  readonly env?: true;
}

const setting = (value: string, help: string) => ({ value, help, env: true } as const);
const number = (value: string, help: string) => ({ value, help, numeric: true } as const);
const numericSetting = (value: string, help: string) => ({ ...number(value, help), env: true } as const);
const choice = <const T extends string>(choices: readonly T[], help: string) => ({
  value: choices.join("|"),
  choices,
  help,
});

export const DEFAULT_PANEL = "ssd1306-128x64";

export const FLAGS = {
  "panel": setting("ID", `the panel; "oled panels" lists them (default ${DEFAULT_PANEL})`),
  "board": setting(
    "ID",
    'a HAT or bonnet, which sets the panel, bus, GPIO lines and rotation; "oled panels" lists them',
  ),
  "bus": setting(
    "BUS",
    "emulator (default), i2c:1 or /dev/i2c-1, spi:0.0 or /dev/spidev0.0, spi3:0.0, 8080, 6800, ft232h:i2c, ft232h:spi, ft232h:spi3, ch341:i2c, ch341:spi or mcp2221:i2c",
  ),
  "address": setting("HEX", "the I2C address (default 0x3c)"),
  "hz": numericSetting("N", "the bus clock (default: the fastest that the panel allows)"),
  "mux": setting("CHANNEL", "the channel of a TCA9548A I2C multiplexer: 2, or 0x71:2"),
  "dc": setting(
    "LINE",
    "the GPIO line to the panel's D/C pin: 24, GPIO24 or gpiochip0:24, or a USB bridge's pin, such as D4",
  ),
  "reset": setting("LINE", "the GPIO line to the panel's reset pin, RES#"),
  "vdd-pin": setting("LINE", "the GPIO line that switches the logic supply, VDD"),
  "vcc-pin": setting("LINE", "the GPIO line that switches the panel supply, VCC or VBAT"),
  "cs": setting("LINE", "a GPIO line to use as chip select, CS#, in place of the bus's own"),
  "data": setting("LINES", "parallel buses: D0 to D7, with commas"),
  "wr": setting("LINE", "parallel buses: WR# (8080) or R/W# (6800)"),
  "rd": setting("LINE", "parallel buses: RD# (8080) or E (6800)"),
  "device": setting("ID", "which USB bridge: its serial number or port"),
  "libusb": setting("PATH", "where libusb-1.0 is"),

  "vcc": {
    ...choice(["internal", "external"], "whether the chip's charge pump or another supply makes VCC"),
    env: true,
  },
  "rotation": { ...choice(["0", "90", "180", "270"], "how far to rotate the picture clockwise"), env: true },
  "mirror": { ...choice(["none", "x", "y"], "flip the picture, if it shows as a mirror image"), env: true },
  "contrast": numericSetting("0..255", "the brightness"),
  "invert": { help: "swap lit and dark", env: true },
  "column-offset": numericSetting("N", "the RAM column of the left edge, if the picture is shifted sideways"),
  "com-layout": {
    ...choice(
      ["sequential", "alternative", "sequential-swapped", "alternative-swapped"],
      "how the rows are wired, if they show interlaced",
    ),
    env: true,
  },
  "plain": { help: "use only the commands that all common drivers use, if the picture is scrambled", env: true },
  "page-mode": { help: "use only page addressing, which some clones need; --plain includes this", env: true },
  "attach": { help: "skip the reset, so that a panel that is already lit does not blink", env: true },
  "area": { value: "X,Y,WIDTH,HEIGHT", help: "draw only in this rectangle, and leave the rest of a lit panel alone" },
  "web": number("PORT", "emulate the panel, and show it in a browser at 127.0.0.1 until stopped"),
  "out": { value: "FILE", help: "emulate the panel, and save its picture as .png, .gif or .pbm" },
  "scale": number("N", "enlarge what --out saves"),

  "hold": { help: "stay running, so that GPIO lines keep their levels", env: true },
  "for": number("SECONDS", "run for this long, and make other programs wait for the panel"),
  "keep": { help: "leave the picture lit when a signal ends the command", env: true },
  "refresh-every": numericSetting("SECONDS", "resend everything this often, even when idle"),
  "shift-every": numericSetting("SECONDS", "move the picture by a pixel this often, against burn-in"),
  "dim-after": numericSetting(
    "SECONDS",
    "dim once the picture has not changed for this long; stats and show count from the last press or notice",
  ),
  "sleep-after": numericSetting("SECONDS", "sleep after this long, counted in the same way"),
  "dim-between": setting("FROM-TO", "dim between two times of day, such as 22:00-07:00"),
  "off-between": setting("FROM-TO", "sleep between two times of day"),

  "pages": setting(
    "LIST",
    "overview, cpu, memory, disk[:PATH|DEVICE], network[:INTERFACE], temperature[:SENSOR|drives] or clock[:12], with commas",
  ),
  "stale": numericSetting("SECONDS", "show the age of a page that is older than this"),
  "turn-every": numericSetting("SECONDS", "how long each screen stays (default 5)"),
  "fahrenheit": { help: "show temperatures in °F", env: true },
  "buttons": setting("LIST", "buttons and their GPIO lines, such as next=4,select=17; a bare 4 is next"),
  "buttons-active-high": { help: "the buttons join their lines to 3.3 V, and not to ground", env: true },
  "encoder": setting("A,B", "the two GPIO lines of a rotary encoder"),
  "on-hold": setting("COMMAND", "a shell command to run when select, or the only button, is held for 3 seconds"),

  "font": setting(
    "FONTS",
    "a font file, or a built-in one such as 10x20 or sans-bold-24; fallbacks follow after commas",
  ),
  "size": number("N", "an outline font's pixels (default 10; 12 on pages)"),
  "largest": { help: "make the text as large as fits" },
  "icons": { help: 'draw :wifi:, :battery: and the other icons that "oled help icons" lists' },
  "print-size": { help: "print the console's columns and rows, and stop" },
  "magnify": number("N", "enlarge the text by a whole number"),
  "align": choice(["left", "center", "right"], "the horizontal alignment"),
  "vertical-align": choice(["top", "middle", "bottom"], "the vertical alignment"),
  "no-wrap": { help: "cut long lines instead of wrapping them" },
  "marquee": { help: "scroll the lines that are too long, until stopped" },
  "speed": number("N", "the speed of --marquee, in pixels a second (default 30)"),
  "fit": choice(
    ["crisp", "contain", "cover", "stretch", "none"],
    "how the picture is scaled (the default, crisp, enlarges pixel art only by a whole number)",
  ),
  "dither": choice(["threshold", "floyd-steinberg", "atkinson", "ordered"], "how greys are shown"),
  "threshold": number("1..255", "the level from which a pixel is lit"),
  "negative": { help: "light the picture's dark parts, and leave its margins dark" },
  "order": choice(["rows", "xbm", "pages"], "how an array's bytes are laid out (default: as the file says, or rows)"),
  "array-size": { value: "WxH", help: "the size of an array that gives none, such as 128x32" },
  "fps": number("N", "frames a second (default: the file's own rate, or as fast as a stream arrives)"),
  "loops": number("N", "how many times to play a file (default: as it says)"),
  "seconds": number("N", "the time between two updates of the picture"),
  "once": { help: "draw once and exit" },
  "json": { help: "print JSON" },
  "vdd": number("VOLTS", "check this logic supply against the ratings"),
  "vbat": number("VOLTS", "check this charge pump supply against the ratings"),
  "vcc-volts": number("VOLTS", "check this panel supply against the ratings"),
  "strict": { help: "also report traffic that works but that no datasheet documents" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

type ValueOf<F> = F extends { choices: readonly (infer T)[] } ? T
  : F extends { numeric: true } ? number
  : F extends { value: string } ? string
  : boolean;

export type Flags = { -readonly [Name in FlagName]?: ValueOf<typeof FLAGS[Name]> };

export const LINES: readonly FlagName[] = ["dc", "reset", "vdd-pin", "vcc-pin", "cs", "data", "wr", "rd"];
export const WIRING: readonly FlagName[] = [
  "panel",
  "board",
  "bus",
  "address",
  "hz",
  "mux",
  ...LINES,
  "device",
  "libusb",
];
export const OUTPUT: readonly FlagName[] = ["out", "scale"];
export const PICTURE: readonly FlagName[] = [
  "vcc",
  "rotation",
  "mirror",
  "contrast",
  "invert",
  "column-offset",
  "com-layout",
  "plain",
  "page-mode",
  "attach",
  ...OUTPUT,
];
/** Where a command draws. */
export const PLACE: readonly FlagName[] = ["area", "web"];
export const RUNNING: readonly FlagName[] = [
  "hold",
  "for",
  "keep",
  "refresh-every",
  "shift-every",
  "dim-after",
  "sleep-after",
  "dim-between",
  "off-between",
];
export const BUTTONS: readonly FlagName[] = ["buttons", "buttons-active-high", "encoder", "on-hold"];
/** All that a command which draws takes. */
export const DRAWING: readonly FlagName[] = [...WIRING, ...PICTURE, ...PLACE, ...RUNNING];
/** All that `stats` and `show` take. */
export const STATUS: readonly FlagName[] = [
  "pages",
  "stale",
  "turn-every",
  "fahrenheit",
  "font",
  "size",
  "seconds",
  "once",
  "json",
  ...BUTTONS,
  ...DRAWING,
];
export const IMAGE: readonly FlagName[] = ["fit", "dither", "threshold", "negative", "order", "array-size"];
