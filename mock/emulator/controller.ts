/** The registers and RAM of an emulated chip, and the rules that it reports as broken. */
/** A kind of broken rule. "undocumented" is only reported by a strict emulator. */
export type ViolationKind =
  | "foreign-opcode"
  | "bad-argument"
  | "write-while-scrolling"
  | "power-order"
  | "missing-delay"
  | "undocumented";

/** A rule of the chip or the panel that the bytes broke. */
export interface Violation {
  /** Which kind of rule. */
  readonly kind: ViolationKind;
  /** What happened. */
  readonly message: string;
  /** When, in milliseconds on the emulator's clock. */
  readonly at: number;
}

export type Report = (kind: ViolationKind, message: string) => void;

/** What the emulator knows of a chip. It comes from the datasheets, never from the driver's tables. */
export interface Model {
  readonly columns: number;
  readonly rows: number;
  readonly contrast: number;
  readonly pumpAtReset: boolean;
  /** Whether the column returns to 0 after the last one, in page mode. */
  readonly wraps: "no" | "unpromised" | "yes";
  /** Whether the commons scan RAM's columns, so that its pages lie along the segments. */
  readonly swapped?: boolean;
  /** The longest that a clock may take at an oscillator step, in microseconds. */
  clockMicros(step: number): number;
  /** Clocks in a row, besides the two phases. */
  readonly rowClocks: number;
}

export interface Window {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface ScrollSetup extends Window {
  across: number;
  up: number;
  frames: number;
}

function atReset({ columns, rows, contrast, pumpAtReset }: Model) {
  return {
    on: false,
    contrast,
    /** The contrast of a dim mode, and whether the display was lit in it. */
    dimContrast: contrast,
    dimmed: false,
    pump: pumpAtReset,
    internalReference: false,
    allOn: false,
    inverse: false,
    segmentsReversed: false,
    rowsReversed: false,
    alternative: true,
    sidesSwapped: false,
    multiplex: rows,
    startLine: 0,
    offset: 0,
    /** "column" is to the page what "page" is to the column: it has no window. */
    mode: "page" as "page" | "column" | "horizontal" | "vertical",
    column: 0,
    page: 0,
    savedColumn: undefined as number | undefined,
    window: { left: 0, right: columns - 1, top: 0, bottom: rows / 8 - 1 } as Window,
    scroll: undefined as ScrollSetup | undefined,
    scrolling: false,
    scrollArea: { fixed: 0, moving: rows },
    /** Rows that the scroll has moved up, and frames since its last step. */
    scrolledUp: 0,
    framesWaited: 0,
    fade: "off" as "off" | "out" | "blink",
    zoom: false,
    divider: 1,
    oscillator: 8,
    phases: 4,
    locked: false,
  };
}

export type Registers = ReturnType<typeof atReset>;

/**
 * A chip's registers and RAM. RAM is indexed by page and segment, because the remap applies as a byte is written. On a
 * chip with swapped axes it is by page and column.
 */
export class Controller {
  registers: Registers;
  readonly ram: Uint8Array;
  /** Like `ram`, with all bits set in each byte that has been written since this was last cleared. */
  readonly written: Uint8Array;
  /** How much longer a one-column scroll may still be moving RAM. */
  movingMs = 0;
  #seed = 1;

  constructor(readonly model: Model, readonly report: Report) {
    this.registers = atReset(model);
    this.ram = new Uint8Array(model.columns * model.rows / 8);
    this.written = new Uint8Array(this.ram.length);
    this.fillWithNoise();
  }

  reset(): void {
    this.registers = atReset(this.model);
  }

  /** A frame on the slowest chip that the datasheet allows. */
  get frameMs(): number {
    const { divider, oscillator, phases, multiplex } = this.registers;
    return divider * (this.model.rowClocks + phases) * multiplex * this.model.clockMicros(oscillator) / 1000;
  }

  checkRamIsStill(): void {
    if (this.movingMs > 0) this.report("missing-delay", "RAM was used within two frames of a one-column scroll");
  }

  /** The chips want this at all times, and not only while they scroll. */
  checkStartLine(): void {
    const { startLine, scrollArea } = this.registers;
    if (startLine < scrollArea.moving) return;
    this.report("bad-argument", `Start line ${startLine} is outside the scroll area's ${scrollArea.moving} rows`);
  }

  /** Seeded, so that a failing test fails the same way again. */
  #noise(): number {
    this.#seed = Math.imul(this.#seed, 1664525) + 1013904223;
    return this.#seed >>> 24;
  }

  fillWithNoise(): void {
    for (let at = 0; at < this.ram.length; at++) this.ram[at] = this.#noise();
  }

  #index(page: number, column: number): number {
    const { columns, swapped } = this.model;
    return page * columns + (this.registers.segmentsReversed && !swapped ? columns - 1 - column : column);
  }

  write(byte: number): void {
    const r = this.registers;
    const { window } = r;
    const { columns, wraps } = this.model;

    if (r.column >= columns) {
      if (wraps === "no") return this.report("bad-argument", `RAM was written past column ${columns - 1}`);
      this.report("undocumented", "A page-mode write ran past the last column");
      r.column = 0;
    }

    const at = this.#index(r.page, r.column);
    this.ram[at] = byte;
    this.written[at] = 0xff;
    const atRight = r.column >= window.right;
    const atBottom = r.page >= window.bottom;
    if (r.mode === "page") r.column = wraps === "yes" ? (r.column + 1) % columns : r.column + 1;
    if (r.mode === "column") r.page = atBottom ? 0 : r.page + 1;
    if (r.mode === "horizontal" || (r.mode === "vertical" && atBottom)) r.column = atRight ? window.left : r.column + 1;
    if (r.mode === "vertical" || (r.mode === "horizontal" && atRight)) r.page = atBottom ? window.top : r.page + 1;
  }

  /** Moves part of RAM by one column. Unless it `wraps`, what comes in is noise, since no datasheet states it. */
  shift({ left, right, top, bottom }: Window, across: number, wraps: boolean): void {
    const width = right - left + 1;
    for (let page = top; page <= bottom && width > 0; page++) {
      const before = Array.from({ length: width }, (_, x) => this.ram[this.#index(page, left + x)]);
      for (let x = 0; x < width; x++) {
        const incoming = wraps ? before[(x - across + width) % width] : before[x - across] ?? this.#noise();
        this.ram[this.#index(page, left + x)] = incoming;
      }
    }
  }

  /** Lets a running scroll go on for some frames. */
  run(frames: number): void {
    const r = this.registers;
    const { scroll } = r;
    if (!r.scrolling || !r.on || !scroll) return;

    r.framesWaited += frames;
    const steps = Math.floor(r.framesWaited / scroll.frames);
    r.framesWaited -= steps * scroll.frames;
    r.scrolledUp = (r.scrolledUp + steps * scroll.up) % Math.max(1, r.scrollArea.moving);

    const turns = steps * Math.abs(scroll.across) % Math.max(1, scroll.right - scroll.left + 1);
    for (let turn = 0; turn < turns; turn++) this.shift(scroll, Math.sign(scroll.across), true);
  }
}
