// deno-lint-ignore-file no-explicit-any
/** Made by freeze.ts at a release. It must type-check for ever, and is never edited. */
import type {
  Adapter,
  AnimateOptions,
  ArcOptions,
  ArrayOptions,
  BlitOptions,
  Box,
  ButtonOptions,
  Buttons,
  ButtonWiring,
  ByteOrder,
  CareOptions,
  Clock,
  ComLayout,
  ConnectOptions,
  Direction,
  DisplayOptions,
  Dither,
  Fit,
  Font,
  FontOptions,
  IconName,
  Ink,
  LineName,
  MarqueeOptions,
  Pixels,
  RenderOptions,
  ScrollOptions,
  ShapeOptions,
  Size,
  SparklineOptions,
  TextOptions,
  UsbHost,
  Vcc,
} from "@oledkit/oled";
import type { I2cOptions, Line, Pins, SpiOptions } from "@oledkit/oled/hal";
import type {
  Context,
  MenuItem,
  MenuOptions,
  Page,
  PagesOptions,
  Press,
  Reading,
  RestOptions,
  Row,
  RowFields,
  RunOptions,
  Screen,
} from "@oledkit/oled/screens";
import type { EmulatorOptions, FailureOptions } from "@oledkit/oled/mock";

export function readButtonOptions(options: ButtonOptions): void {
  options.board satisfies (string) | undefined;
  options.panel satisfies (unknown) | undefined;
  options.preview satisfies (boolean | "browser") | undefined;
  options.port satisfies (number) | undefined;
  options.bus satisfies (string) | undefined;
  options.out satisfies (string) | undefined;
  options.buttons satisfies (Readonly<Record<string, LineName>>) | undefined;
  options.activeHigh satisfies (boolean) | undefined;
  options.pull satisfies (string) | undefined;
  options.encoder satisfies ({ readonly a: LineName; readonly b: LineName; readonly halfSteps?: boolean }) | undefined;
}

export function writeButtonOptions(given: {
  board?: string;
  panel?: unknown;
  preview?: boolean | "browser";
  port?: number;
  bus?: string;
  out?: string;
  buttons?: Readonly<Record<string, LineName>>;
  activeHigh?: boolean;
  pull?: "up" | "down" | "none";
  encoder?: { readonly a: LineName; readonly b: LineName; readonly halfSteps?: boolean };
}): ButtonOptions[] {
  return [given, {}, {
    board: given.board,
    panel: given.panel,
    preview: given.preview,
    port: given.port,
    bus: given.bus,
    out: given.out,
    buttons: given.buttons,
    activeHigh: given.activeHigh,
    pull: given.pull,
    encoder: given.encoder,
  }];
}

export function readConnectOptions(options: ConnectOptions): void {
  options.panel satisfies (any) | undefined;
  options.board satisfies (string) | undefined;
  options.out satisfies (string) | undefined;
  options.scale satisfies (number) | undefined;
  options.preview satisfies (any) | undefined;
  options.port satisfies (number) | undefined;
  options.reconnect satisfies (boolean) | undefined;
  options.onConnectionChange satisfies ((connected: boolean) => void) | undefined;
  options.exclusive satisfies (boolean) | undefined;
  options.signal satisfies (AbortSignal) | undefined;
  options.vcc satisfies (string) | undefined;
  options.rotation satisfies (0 | 90 | 180 | 270) | undefined;
  options.mirror satisfies (string) | undefined;
  options.contrast satisfies (number) | undefined;
  options.invert satisfies (boolean) | undefined;
  options.columnOffset satisfies (number) | undefined;
  options.comLayout satisfies (string) | undefined;
  options.pageMode satisfies (boolean) | undefined;
  options.plain satisfies (boolean) | undefined;
  options.attach satisfies (boolean) | undefined;
  options.area satisfies (Box) | undefined;
  options.unverified satisfies (boolean) | undefined;
  options.retries satisfies (number) | undefined;
  options.warn satisfies ((message: string) => void) | undefined;
  options.refreshEveryMs satisfies (number) | undefined;
  options.shiftEveryMs satisfies (number) | undefined;
  options.dimAfterMs satisfies (number) | undefined;
  options.sleepAfterMs satisfies (number) | undefined;
  options.clock satisfies (Clock) | undefined;
  options.bus satisfies (string) | undefined;
  options.address satisfies (number) | undefined;
  options.hz satisfies (number) | undefined;
  options.mux satisfies (number | string) | undefined;
  options.dc satisfies (LineName) | undefined;
  options.reset satisfies (LineName) | undefined;
  options.vddPin satisfies (LineName) | undefined;
  options.vccPin satisfies (LineName) | undefined;
  options.cs satisfies (LineName) | undefined;
  options.data satisfies (readonly LineName[]) | undefined;
  options.wr satisfies (LineName) | undefined;
  options.rd satisfies (LineName) | undefined;
  options.device satisfies (string) | undefined;
  options.libusb satisfies (string) | undefined;
  options.usb satisfies (UsbHost) | undefined;
}

export function writeConnectOptions(given: {
  panel?: any;
  board?: string;
  out?: string;
  scale?: number;
  preview?: any;
  port?: number;
  reconnect?: boolean;
  onConnectionChange?: (connected: boolean) => void;
  exclusive?: boolean;
  signal?: AbortSignal;
  vcc?: Vcc;
  rotation?: 0 | 90 | 180 | 270;
  mirror?: "none" | "x" | "y";
  contrast?: number;
  invert?: boolean;
  columnOffset?: number;
  comLayout?: ComLayout;
  pageMode?: boolean;
  plain?: boolean;
  attach?: boolean;
  area?: Box;
  unverified?: boolean;
  retries?: number;
  warn?: (message: string) => void;
  refreshEveryMs?: number;
  shiftEveryMs?: number;
  dimAfterMs?: number;
  sleepAfterMs?: number;
  clock?: Clock;
  bus?: string;
  address?: number;
  hz?: number;
  mux?: number | string;
  dc?: LineName;
  reset?: LineName;
  vddPin?: LineName;
  vccPin?: LineName;
  cs?: LineName;
  data?: readonly LineName[];
  wr?: LineName;
  rd?: LineName;
  device?: string;
  libusb?: string;
  usb?: UsbHost;
}): ConnectOptions[] {
  return [given, {}, {
    panel: given.panel,
    board: given.board,
    out: given.out,
    scale: given.scale,
    preview: given.preview,
    port: given.port,
    reconnect: given.reconnect,
    onConnectionChange: given.onConnectionChange,
    exclusive: given.exclusive,
    signal: given.signal,
    vcc: given.vcc,
    rotation: given.rotation,
    mirror: given.mirror,
    contrast: given.contrast,
    invert: given.invert,
    columnOffset: given.columnOffset,
    comLayout: given.comLayout,
    pageMode: given.pageMode,
    plain: given.plain,
    attach: given.attach,
    area: given.area,
    unverified: given.unverified,
    retries: given.retries,
    warn: given.warn,
    refreshEveryMs: given.refreshEveryMs,
    shiftEveryMs: given.shiftEveryMs,
    dimAfterMs: given.dimAfterMs,
    sleepAfterMs: given.sleepAfterMs,
    clock: given.clock,
    bus: given.bus,
    address: given.address,
    hz: given.hz,
    mux: given.mux,
    dc: given.dc,
    reset: given.reset,
    vddPin: given.vddPin,
    vccPin: given.vccPin,
    cs: given.cs,
    data: given.data,
    wr: given.wr,
    rd: given.rd,
    device: given.device,
    libusb: given.libusb,
    usb: given.usb,
  }];
}

export function readArrayOptions(options: ArrayOptions): void {
  options.order satisfies (ByteOrder) | undefined;
  options.arraySize satisfies (Size) | undefined;
}

export function writeArrayOptions(given: {
  order?: ByteOrder;
  arraySize?: Size;
}): ArrayOptions[] {
  return [given, {}, {
    order: given.order,
    arraySize: given.arraySize,
  }];
}

export function readRenderOptions(options: RenderOptions): void {
  options.fit satisfies (string) | undefined;
  options.dither satisfies (string) | undefined;
  options.threshold satisfies (number) | undefined;
  options.negative satisfies (boolean) | undefined;
}

export function writeRenderOptions(given: {
  fit?: Fit;
  dither?: Dither;
  threshold?: number;
  negative?: boolean;
}): RenderOptions[] {
  return [given, {}, {
    fit: given.fit,
    dither: given.dither,
    threshold: given.threshold,
    negative: given.negative,
  }];
}

export function readBlitOptions(options: BlitOptions): void {
  options.transparent satisfies (boolean) | undefined;
  options.mask satisfies (Pixels) | undefined;
  options.ink satisfies (string) | undefined;
}

export function writeBlitOptions(given: {
  transparent?: boolean;
  mask?: Pixels;
  ink?: Ink;
}): BlitOptions[] {
  return [given, {}, {
    transparent: given.transparent,
    mask: given.mask,
    ink: given.ink,
  }];
}

export function readArcOptions(options: ArcOptions): void {
  options.from satisfies (number);
  options.to satisfies (number);
  options.fill satisfies (boolean) | undefined;
  options.ink satisfies (string) | undefined;
  options.lineWidth satisfies (number) | undefined;
}

export function writeArcOptions(given: {
  from: number;
  to: number;
  fill?: boolean;
  ink?: Ink;
  lineWidth?: number;
}): ArcOptions[] {
  return [given, { from: given.from, to: given.to }, {
    from: given.from,
    to: given.to,
    fill: given.fill,
    ink: given.ink,
    lineWidth: given.lineWidth,
  }];
}

export function readShapeOptions(options: ShapeOptions): void {
  options.fill satisfies (boolean) | undefined;
  options.ink satisfies (string) | undefined;
  options.lineWidth satisfies (number) | undefined;
}

export function writeShapeOptions(given: {
  fill?: boolean;
  ink?: Ink;
  lineWidth?: number;
}): ShapeOptions[] {
  return [given, {}, {
    fill: given.fill,
    ink: given.ink,
    lineWidth: given.lineWidth,
  }];
}

export function readMarqueeOptions(options: MarqueeOptions): void {
  options.offset satisfies (number);
  options.width satisfies (number) | undefined;
  options.gap satisfies (number) | undefined;
  options.font satisfies (Font) | undefined;
  options.scale satisfies (number) | undefined;
  options.ink satisfies (string) | undefined;
}

export function writeMarqueeOptions(given: {
  offset: number;
  width?: number;
  gap?: number;
  font?: Font;
  scale?: number;
  ink?: Ink;
}): MarqueeOptions[] {
  return [given, { offset: given.offset }, {
    offset: given.offset,
    width: given.width,
    gap: given.gap,
    font: given.font,
    scale: given.scale,
    ink: given.ink,
  }];
}

export function readTextOptions(options: TextOptions): void {
  options.align satisfies (string) | undefined;
  options.verticalAlign satisfies (string) | undefined;
  options.width satisfies (number) | undefined;
  options.height satisfies (number) | undefined;
  options.wrap satisfies (boolean) | undefined;
  options.ellipsis satisfies (boolean) | undefined;
  options.font satisfies (Font) | undefined;
  options.scale satisfies (number) | undefined;
  options.ink satisfies (string) | undefined;
}

export function writeTextOptions(given: {
  align?: "left" | "center" | "right";
  verticalAlign?: "top" | "middle" | "bottom";
  width?: number;
  height?: number;
  wrap?: boolean;
  ellipsis?: boolean;
  font?: Font;
  scale?: number;
  ink?: Ink;
}): TextOptions[] {
  return [given, {}, {
    align: given.align,
    verticalAlign: given.verticalAlign,
    width: given.width,
    height: given.height,
    wrap: given.wrap,
    ellipsis: given.ellipsis,
    font: given.font,
    scale: given.scale,
    ink: given.ink,
  }];
}

export function readFontOptions(options: FontOptions): void {
  options.size satisfies (number) | undefined;
  options.warn satisfies ((message: string) => void) | undefined;
}

export function writeFontOptions(given: {
  size?: number;
  warn?: (message: string) => void;
}): FontOptions[] {
  return [given, {}, {
    size: given.size,
    warn: given.warn,
  }];
}

export function readSparklineOptions(options: SparklineOptions): void {
  options.min satisfies (number) | undefined;
  options.max satisfies (number) | undefined;
  options.fill satisfies (boolean) | undefined;
  options.ink satisfies (string) | undefined;
  options.x satisfies (number);
  options.y satisfies (number);
  options.width satisfies (number);
  options.height satisfies (number);
}

export function writeSparklineOptions(given: {
  min?: number;
  max?: number;
  fill?: boolean;
  ink?: Ink;
  x: number;
  y: number;
  width: number;
  height: number;
}): SparklineOptions[] {
  return [given, { x: given.x, y: given.y, width: given.width, height: given.height }, {
    min: given.min,
    max: given.max,
    fill: given.fill,
    ink: given.ink,
    x: given.x,
    y: given.y,
    width: given.width,
    height: given.height,
  }];
}

export function readAnimateOptions(options: AnimateOptions): void {
  options.fps satisfies (number) | undefined;
  options.durationMs satisfies (number) | undefined;
  options.signal satisfies (AbortSignal) | undefined;
  options.clock satisfies (Clock) | undefined;
}

export function writeAnimateOptions(given: {
  fps?: number;
  durationMs?: number;
  signal?: AbortSignal;
  clock?: Clock;
}): AnimateOptions[] {
  return [given, {}, {
    fps: given.fps,
    durationMs: given.durationMs,
    signal: given.signal,
    clock: given.clock,
  }];
}

export function readScrollOptions(options: ScrollOptions): void {
  options.direction satisfies (Direction | `${string}-${string}`);
  options.frames satisfies (number) | undefined;
  options.rows satisfies (readonly [first: number, last: number]) | undefined;
}

export function writeScrollOptions(given: {
  direction: Direction | `${"up" | "down"}-${"left" | "right"}`;
  frames?: number;
  rows?: readonly [first: number, last: number];
}): ScrollOptions[] {
  return [given, { direction: given.direction }, {
    direction: given.direction,
    frames: given.frames,
    rows: given.rows,
  }];
}

export function readCareOptions(options: CareOptions): void {
  options.refreshEveryMs satisfies (number) | undefined;
  options.shiftEveryMs satisfies (number) | undefined;
  options.dimAfterMs satisfies (number) | undefined;
  options.sleepAfterMs satisfies (number) | undefined;
  options.clock satisfies (Clock) | undefined;
}

export function writeCareOptions(given: {
  refreshEveryMs?: number;
  shiftEveryMs?: number;
  dimAfterMs?: number;
  sleepAfterMs?: number;
  clock?: Clock;
}): CareOptions[] {
  return [given, {}, {
    refreshEveryMs: given.refreshEveryMs,
    shiftEveryMs: given.shiftEveryMs,
    dimAfterMs: given.dimAfterMs,
    sleepAfterMs: given.sleepAfterMs,
    clock: given.clock,
  }];
}

export function readDisplayOptions(options: DisplayOptions): void {
  options.vcc satisfies (string) | undefined;
  options.rotation satisfies (0 | 90 | 180 | 270) | undefined;
  options.mirror satisfies (string) | undefined;
  options.contrast satisfies (number) | undefined;
  options.invert satisfies (boolean) | undefined;
  options.columnOffset satisfies (number) | undefined;
  options.comLayout satisfies (string) | undefined;
  options.pageMode satisfies (boolean) | undefined;
  options.plain satisfies (boolean) | undefined;
  options.attach satisfies (boolean) | undefined;
  options.area satisfies (Box) | undefined;
  options.unverified satisfies (boolean) | undefined;
  options.retries satisfies (number) | undefined;
  options.warn satisfies ((message: string) => void) | undefined;
  options.refreshEveryMs satisfies (number) | undefined;
  options.shiftEveryMs satisfies (number) | undefined;
  options.dimAfterMs satisfies (number) | undefined;
  options.sleepAfterMs satisfies (number) | undefined;
  options.clock satisfies (Clock) | undefined;
}

export function writeDisplayOptions(given: {
  vcc?: Vcc;
  rotation?: 0 | 90 | 180 | 270;
  mirror?: "none" | "x" | "y";
  contrast?: number;
  invert?: boolean;
  columnOffset?: number;
  comLayout?: ComLayout;
  pageMode?: boolean;
  plain?: boolean;
  attach?: boolean;
  area?: Box;
  unverified?: boolean;
  retries?: number;
  warn?: (message: string) => void;
  refreshEveryMs?: number;
  shiftEveryMs?: number;
  dimAfterMs?: number;
  sleepAfterMs?: number;
  clock?: Clock;
}): DisplayOptions[] {
  return [given, {}, {
    vcc: given.vcc,
    rotation: given.rotation,
    mirror: given.mirror,
    contrast: given.contrast,
    invert: given.invert,
    columnOffset: given.columnOffset,
    comLayout: given.comLayout,
    pageMode: given.pageMode,
    plain: given.plain,
    attach: given.attach,
    area: given.area,
    unverified: given.unverified,
    retries: given.retries,
    warn: given.warn,
    refreshEveryMs: given.refreshEveryMs,
    shiftEveryMs: given.shiftEveryMs,
    dimAfterMs: given.dimAfterMs,
    sleepAfterMs: given.sleepAfterMs,
    clock: given.clock,
  }];
}

export function readI2cOptions(options: I2cOptions): void {
  options.write satisfies ((bytes: Uint8Array) => Promise<unknown> | unknown);
  options.maxWrite satisfies (number) | undefined;
  options.pins satisfies (Pins) | undefined;
}

export function writeI2cOptions(given: {
  write: (bytes: Uint8Array) => Promise<unknown> | unknown;
  maxWrite?: number;
  pins?: Pins;
}): I2cOptions[] {
  return [given, { write: given.write }, {
    write: given.write,
    maxWrite: given.maxWrite,
    pins: given.pins,
  }];
}

export function readSpiOptions(options: SpiOptions): void {
  options.write satisfies ((bytes: Uint8Array) => Promise<unknown> | unknown);
  options.maxWrite satisfies (number) | undefined;
  options.dc satisfies (Line);
  options.hz satisfies (number) | undefined;
  options.pins satisfies (Pins) | undefined;
}

export function writeSpiOptions(given: {
  write: (bytes: Uint8Array) => Promise<unknown> | unknown;
  maxWrite?: number;
  dc: Line;
  hz?: number;
  pins?: Pins;
}): SpiOptions[] {
  return [given, { write: given.write, dc: given.dc }, {
    write: given.write,
    maxWrite: given.maxWrite,
    dc: given.dc,
    hz: given.hz,
    pins: given.pins,
  }];
}

export function readMenuItem<Settings>(options: MenuItem<Settings>): void {
  options.label satisfies (string);
  options.icon satisfies (IconName) | undefined;
  options.items satisfies (readonly MenuItem<Settings>[]) | undefined;
  options.open satisfies (Screen) | undefined;
  options.action satisfies ((context: Context) => unknown) | undefined;
  options.key satisfies (keyof Settings & string) | undefined;
  options.range satisfies (readonly [least: number, most: number]) | undefined;
  options.step satisfies (number) | undefined;
  options.unit satisfies (string) | undefined;
  options.of satisfies (readonly (string | number)[]) | undefined;
}

export function writeMenuItem<Settings>(given: {
  label: string;
  icon?: IconName;
  items?: readonly MenuItem<Settings>[];
  open?: Screen;
  action?: (context: Context) => unknown;
  key?: keyof Settings & string;
  range?: readonly [least: number, most: number];
  step?: number;
  unit?: string;
  of?: readonly (string | number)[];
}): MenuItem<Settings>[] {
  return [given, { label: given.label }, {
    label: given.label,
    icon: given.icon,
    items: given.items,
    open: given.open,
    action: given.action,
    key: given.key,
    range: given.range,
    step: given.step,
    unit: given.unit,
    of: given.of,
  }];
}

export function readMenuOptions<Settings>(options: MenuOptions<Settings>): void {
  options.onChange satisfies ((key: keyof Settings & string, context: Context) => unknown) | undefined;
}

export function writeMenuOptions<Settings>(given: {
  onChange?: (key: keyof Settings & string, context: Context) => unknown;
}): MenuOptions<Settings>[] {
  return [given, {}, {
    onChange: given.onChange,
  }];
}

export function readPage(options: Page): void {
  options.title satisfies (string) | undefined;
  options.rows satisfies (Reading<readonly (Row | false | null | undefined)[]>);
  options.id satisfies (string) | undefined;
  options.seconds satisfies (number) | undefined;
  options.open satisfies (Screen) | undefined;
}

export function writePage(given: {
  title?: string;
  rows: Reading<readonly (Row | false | null | undefined)[]>;
  id?: string;
  seconds?: number;
  open?: Screen;
}): Page[] {
  return [given, { rows: given.rows }, {
    title: given.title,
    rows: given.rows,
    id: given.id,
    seconds: given.seconds,
    open: given.open,
  }];
}

export function readRowFields(options: RowFields): void {
  options.icon satisfies (Reading<IconName | undefined>) | undefined;
  options.label satisfies (Reading<string | number | undefined>) | undefined;
  options.value satisfies (Reading<string | number | undefined>) | undefined;
  options.bar satisfies (Reading<number | undefined>) | undefined;
  options.big satisfies (Reading<string | number | undefined>) | undefined;
  options.chart satisfies (Reading<readonly (number | null)[] | undefined>) | undefined;
  options.qr satisfies (Reading<string | undefined>) | undefined;
}

export function writeRowFields(given: {
  icon?: Reading<IconName | undefined>;
  label?: Reading<string | number | undefined>;
  value?: Reading<string | number | undefined>;
  bar?: Reading<number | undefined>;
  big?: Reading<string | number | undefined>;
  chart?: Reading<readonly (number | null)[] | undefined>;
  qr?: Reading<string | undefined>;
}): RowFields[] {
  return [given, {}, {
    icon: given.icon,
    label: given.label,
    value: given.value,
    bar: given.bar,
    big: given.big,
    chart: given.chart,
    qr: given.qr,
  }];
}

export function readPagesOptions(options: PagesOptions): void {
  options.turnEverySeconds satisfies (number) | undefined;
  options.readEverySeconds satisfies (number) | undefined;
  options.onPress satisfies ((press: Press, context: Context, page: Page | undefined) => unknown) | undefined;
}

export function writePagesOptions(given: {
  turnEverySeconds?: number;
  readEverySeconds?: number;
  onPress?: (press: Press, context: Context, page: Page | undefined) => unknown;
}): PagesOptions[] {
  return [given, {}, {
    turnEverySeconds: given.turnEverySeconds,
    readEverySeconds: given.readEverySeconds,
    onPress: given.onPress,
  }];
}

export function readRunOptions(options: RunOptions): void {
  options.buttons satisfies (ButtonWiring["buttons"] | Buttons) | undefined;
  options.hal satisfies (Adapter) | undefined;
  options.signal satisfies (AbortSignal) | undefined;
  options.dimAfterMs satisfies (number) | undefined;
  options.sleepAfterMs satisfies (number) | undefined;
  options.dimBetween satisfies (string) | undefined;
  options.offBetween satisfies (string) | undefined;
  options.date satisfies (() => Date) | undefined;
  options.panel satisfies (any) | undefined;
  options.board satisfies (string) | undefined;
  options.out satisfies (string) | undefined;
  options.scale satisfies (number) | undefined;
  options.preview satisfies (any) | undefined;
  options.port satisfies (number) | undefined;
  options.reconnect satisfies (boolean) | undefined;
  options.onConnectionChange satisfies ((connected: boolean) => void) | undefined;
  options.exclusive satisfies (boolean) | undefined;
  options.vcc satisfies (string) | undefined;
  options.rotation satisfies (0 | 90 | 180 | 270) | undefined;
  options.mirror satisfies (string) | undefined;
  options.contrast satisfies (number) | undefined;
  options.invert satisfies (boolean) | undefined;
  options.columnOffset satisfies (number) | undefined;
  options.comLayout satisfies (string) | undefined;
  options.pageMode satisfies (boolean) | undefined;
  options.plain satisfies (boolean) | undefined;
  options.attach satisfies (boolean) | undefined;
  options.area satisfies (Box) | undefined;
  options.unverified satisfies (boolean) | undefined;
  options.retries satisfies (number) | undefined;
  options.warn satisfies ((message: string) => void) | undefined;
  options.refreshEveryMs satisfies (number) | undefined;
  options.shiftEveryMs satisfies (number) | undefined;
  options.clock satisfies (Clock) | undefined;
  options.bus satisfies (string) | undefined;
  options.address satisfies (number) | undefined;
  options.hz satisfies (number) | undefined;
  options.mux satisfies (number | string) | undefined;
  options.dc satisfies (LineName) | undefined;
  options.reset satisfies (LineName) | undefined;
  options.vddPin satisfies (LineName) | undefined;
  options.vccPin satisfies (LineName) | undefined;
  options.cs satisfies (LineName) | undefined;
  options.data satisfies (readonly LineName[]) | undefined;
  options.wr satisfies (LineName) | undefined;
  options.rd satisfies (LineName) | undefined;
  options.device satisfies (string) | undefined;
  options.libusb satisfies (string) | undefined;
  options.usb satisfies (UsbHost) | undefined;
  options.activeHigh satisfies (boolean) | undefined;
  options.pull satisfies (string) | undefined;
  options.encoder satisfies ({ readonly a: LineName; readonly b: LineName; readonly halfSteps?: boolean }) | undefined;
}

export function writeRunOptions(given: {
  buttons?: ButtonWiring["buttons"] | Buttons;
  hal?: Adapter;
  signal?: AbortSignal;
  dimAfterMs?: number;
  sleepAfterMs?: number;
  dimBetween?: string;
  offBetween?: string;
  date?: () => Date;
  panel?: any;
  board?: string;
  out?: string;
  scale?: number;
  preview?: any;
  port?: number;
  reconnect?: boolean;
  onConnectionChange?: (connected: boolean) => void;
  exclusive?: boolean;
  vcc?: Vcc;
  rotation?: 0 | 90 | 180 | 270;
  mirror?: "none" | "x" | "y";
  contrast?: number;
  invert?: boolean;
  columnOffset?: number;
  comLayout?: ComLayout;
  pageMode?: boolean;
  plain?: boolean;
  attach?: boolean;
  area?: Box;
  unverified?: boolean;
  retries?: number;
  warn?: (message: string) => void;
  refreshEveryMs?: number;
  shiftEveryMs?: number;
  clock?: Clock;
  bus?: string;
  address?: number;
  hz?: number;
  mux?: number | string;
  dc?: LineName;
  reset?: LineName;
  vddPin?: LineName;
  vccPin?: LineName;
  cs?: LineName;
  data?: readonly LineName[];
  wr?: LineName;
  rd?: LineName;
  device?: string;
  libusb?: string;
  usb?: UsbHost;
  activeHigh?: boolean;
  pull?: "up" | "down" | "none";
  encoder?: { readonly a: LineName; readonly b: LineName; readonly halfSteps?: boolean };
}): RunOptions[] {
  return [given, {}, {
    buttons: given.buttons,
    hal: given.hal,
    signal: given.signal,
    dimAfterMs: given.dimAfterMs,
    sleepAfterMs: given.sleepAfterMs,
    dimBetween: given.dimBetween,
    offBetween: given.offBetween,
    date: given.date,
    panel: given.panel,
    board: given.board,
    out: given.out,
    scale: given.scale,
    preview: given.preview,
    port: given.port,
    reconnect: given.reconnect,
    onConnectionChange: given.onConnectionChange,
    exclusive: given.exclusive,
    vcc: given.vcc,
    rotation: given.rotation,
    mirror: given.mirror,
    contrast: given.contrast,
    invert: given.invert,
    columnOffset: given.columnOffset,
    comLayout: given.comLayout,
    pageMode: given.pageMode,
    plain: given.plain,
    attach: given.attach,
    area: given.area,
    unverified: given.unverified,
    retries: given.retries,
    warn: given.warn,
    refreshEveryMs: given.refreshEveryMs,
    shiftEveryMs: given.shiftEveryMs,
    clock: given.clock,
    bus: given.bus,
    address: given.address,
    hz: given.hz,
    mux: given.mux,
    dc: given.dc,
    reset: given.reset,
    vddPin: given.vddPin,
    vccPin: given.vccPin,
    cs: given.cs,
    data: given.data,
    wr: given.wr,
    rd: given.rd,
    device: given.device,
    libusb: given.libusb,
    usb: given.usb,
    activeHigh: given.activeHigh,
    pull: given.pull,
    encoder: given.encoder,
  }];
}

export function readRestOptions(options: RestOptions): void {
  options.dimAfterMs satisfies (number) | undefined;
  options.sleepAfterMs satisfies (number) | undefined;
  options.dimBetween satisfies (string) | undefined;
  options.offBetween satisfies (string) | undefined;
  options.date satisfies (() => Date) | undefined;
}

export function writeRestOptions(given: {
  dimAfterMs?: number;
  sleepAfterMs?: number;
  dimBetween?: string;
  offBetween?: string;
  date?: () => Date;
}): RestOptions[] {
  return [given, {}, {
    dimAfterMs: given.dimAfterMs,
    sleepAfterMs: given.sleepAfterMs,
    dimBetween: given.dimBetween,
    offBetween: given.offBetween,
    date: given.date,
  }];
}

export function readEmulatorOptions(options: EmulatorOptions): void {
  options.switched satisfies (readonly (string)[]) | undefined;
  options.resetWired satisfies (boolean) | undefined;
  options.vcc satisfies (string) | undefined;
  options.chip satisfies (string) | undefined;
  options.strict satisfies (boolean) | undefined;
  options.onCommand satisfies ((bytes: readonly number[], meaning: string) => void) | undefined;
}

export function writeEmulatorOptions(given: {
  switched?: readonly ("vdd" | "vcc")[];
  resetWired?: boolean;
  vcc?: Vcc;
  chip?: "sh1106" | "sh1107" | "ssd1305" | "ssd1306" | "ssd1306b" | "ssd1309" | "ssd1315" | "ssd1317";
  strict?: boolean;
  onCommand?: (bytes: readonly number[], meaning: string) => void;
}): EmulatorOptions[] {
  return [given, {}, {
    switched: given.switched,
    resetWired: given.resetWired,
    vcc: given.vcc,
    chip: given.chip,
    strict: given.strict,
    onCommand: given.onCommand,
  }];
}

export function readFailureOptions(options: FailureOptions): void {
  options.afterBytes satisfies (number) | undefined;
  options.times satisfies (number) | undefined;
  options.error satisfies (unknown) | undefined;
}

export function writeFailureOptions(given: {
  afterBytes?: number;
  times?: number;
  error?: unknown;
}): FailureOptions[] {
  return [given, {}, {
    afterBytes: given.afterBytes,
    times: given.times,
    error: given.error,
  }];
}
