import { Bitmap } from "../../graphics/bitmap.ts";
import type { Hal, Pin } from "../../hal/hal.ts";
import type { Panel } from "../../modules/panel.ts";
import type { Vcc } from "../../modules/sheet.ts";
import { hex } from "../../support/bytes.ts";
import { checkChoice } from "../../support/checks.ts";
import { Controller, type Violation, type ViolationKind } from "./controller.ts";
import { scan } from "./glass.ts";
import { CHIPS } from "./chips/catalog.ts";
import type { Opcode } from "./opcodes/opcode.ts";
import { Supplies } from "./supplies.ts";

/** The board around an emulated panel. */
export interface EmulatorOptions {
  /** The supplies that have a switch, and so start off. The others are always on. */
  switched?: readonly ("vdd" | "vcc")[];
  /** False for a board on which `setPin("reset")` does nothing. */
  resetWired?: boolean;
  /** How VCC is made. If the panel has both modes and this is not given, either lights it. */
  vcc?: Vcc;
  /** The chip inside, where it is not the panel's: "ssd1306b" is an SSD1306 with the later commands. */
  chip?: "sh1106" | "sh1107" | "ssd1305" | "ssd1306" | "ssd1306b" | "ssd1309" | "ssd1315" | "ssd1317";
  /** Also reports what works on the chips seen so far, but that no datasheet promises. */
  strict?: boolean;
  /** Told of each whole command, with its meaning in words. */
  onCommand?: (bytes: readonly number[], meaning: string) => void;
}

/** What the glass does not show. */
export interface EmulatorState {
  /** Whether the glass gives light: supplies, pump and display are all on. */
  readonly lit: boolean;
  /** Whether the logic supply is on. */
  readonly vdd: boolean;
  /** Whether the panel supply is on. */
  readonly vcc: boolean;
  /** The contrast register. */
  readonly contrast: number;
  /** Whether a hardware scroll is running. */
  readonly scrolling: boolean;
  /** The fade mode, which `picture()` does not act out. */
  readonly fade: "off" | "out" | "blink";
}

/** Scrolls run at a nominal 100 frames a second. */
const FRAME_MS = 10;

/**
 * A panel in software, which interprets bytes as its chip would. Its RAM starts full of noise, and `delay` moves a
 * virtual clock and returns at once.
 *
 * ```ts
 * import { getPanel } from "@oledkit/oled";
 *
 * const emulator = new Emulator(getPanel("sh1106-128x64"));
 * await emulator.writeCommand(Uint8Array.of(0x8d, 0x14));
 * console.log(emulator.violations[0].message); // 8d is not a command of the SH1106
 * ```
 */
export class Emulator implements Hal {
  /** The rules broken so far. One that is broken again and again in a row is listed once. */
  readonly violations: Violation[] = [];
  readonly #panel: Panel;
  readonly #options: EmulatorOptions;
  readonly #name: string;
  readonly #opcodes = new Map<number, Opcode>();
  readonly #chip: Controller;
  readonly #supplies: Supplies;
  #now = 0;
  /** The level of RES#, once it has been driven. */
  #resetLevel?: boolean;
  /** An opcode and the arguments so far, which may come in separate writes. */
  #partial: number[] = [];

  /** A panel that has just been given power. */
  constructor(panel: Panel, options: EmulatorOptions = {}) {
    const name = checkChoice("An emulated chip", options.chip ?? panel.chip.name, Object.keys(CHIPS));
    const { model, opcodes } = CHIPS[name]();
    for (const entry of opcodes) for (const code of entry.codes) this.#opcodes.set(code, entry);
    this.#panel = panel;
    this.#options = options;
    this.#name = name.toUpperCase();
    this.#chip = new Controller(model, this.#report);
    this.#supplies = new Supplies(options.switched ?? [], this.#report);
  }

  /** What the glass does not show. */
  get state(): EmulatorState {
    const { on, pump, dimmed, dimContrast, scrolling, fade } = this.#chip.registers;
    const contrast = dimmed ? dimContrast : this.#chip.registers.contrast;
    const { vdd, vcc } = this.#supplies;
    const { vccModes, makesVcc } = this.#panel;
    const needsPump = this.#options.vcc && !makesVcc
      ? this.#options.vcc === "internal"
      : !vccModes.includes("external");
    return { lit: on && vdd && vcc && (pump || !needsPump), vdd, vcc, contrast, scrolling, fade };
  }

  /** The glass, held upright. */
  picture(): Bitmap {
    return this.state.lit ? scan(this.#chip, this.#panel) : new Bitmap(this.#panel.width, this.#panel.height);
  }

  /** The pixels whose RAM has been written since `forgetWrites()`, whether or not they changed. */
  written(): Bitmap {
    const { model, registers, written } = this.#chip;
    return scan({ model, registers: { ...registers, allOn: false, inverse: false }, ram: written }, this.#panel);
  }

  /** Starts `written()` afresh. */
  forgetWrites(): void {
    this.#chip.written.fill(0);
  }

  /** A dip in VDD: the registers reset and RAM is lost. */
  brownOut(): void {
    this.#reset();
    this.#chip.fillWithNoise();
  }

  /** Runs commands. Their arguments may come in a later write. */
  writeCommand(bytes: Uint8Array): Promise<void> {
    if (this.#listens()) bytes.forEach((byte) => this.#commandByte(byte));
    return Promise.resolve();
  }

  /** Writes RAM at the pointer. */
  writeData(bytes: Uint8Array): Promise<void> {
    if (this.#listens() && !this.#chip.registers.locked) {
      if (this.#partial.length > 0) {
        this.#report("bad-argument", `Data came before the arguments of ${hex(this.#partial[0])}`);
      }
      if (this.#chip.registers.scrolling) this.#report("write-while-scrolling", "RAM was written during a scroll");
      this.#chip.checkRamIsStill();
      bytes.forEach((byte) => this.#chip.write(byte));
    }
    return Promise.resolve();
  }

  /** Takes one I2C transaction, less its address, as `i2cHal` hands it to `write`. */
  async writeI2c(transaction: Uint8Array): Promise<void> {
    for (let at = 0; at + 1 < transaction.length;) {
      const control = transaction[at];
      const end = control & 0x80 ? at + 2 : transaction.length;
      if (control & 0x3f) this.#report("bad-argument", `${hex(control)} is not an I2C control byte`);

      const bytes = transaction.subarray(at + 1, end);
      at = end;
      await (control & 0x40 ? this.writeData(bytes) : this.writeCommand(bytes));
    }
  }

  /** Moves RES# or a supply switch, where the board has one. */
  setPin(pin: Pin, high: boolean): Promise<void> {
    if (pin !== "reset") {
      const hadVdd = this.#supplies.vdd;
      this.#supplies.set(pin, high, { now: this.#now, displayOn: this.#chip.registers.on });
      if (hadVdd && !this.#supplies.vdd) this.brownOut();
    } else if (this.#options.resetWired ?? true) {
      this.#resetLevel = high;
      if (!high) this.#reset();
    }

    if (this.#resetLevel && !this.#supplies.vdd) this.#report("power-order", "RES# was high while VDD was off");
    return Promise.resolve();
  }

  /** Moves the virtual clock, and any running scroll with it. */
  delay(ms: number): Promise<void> {
    this.#now += ms;
    this.#chip.movingMs -= ms;
    this.#chip.run(ms / FRAME_MS);
    return Promise.resolve();
  }

  readonly #report = (kind: ViolationKind, message: string): void => {
    if (kind === "undocumented" && !this.#options.strict) return;
    if (this.violations.at(-1)?.message !== message) this.violations.push({ kind, message, at: this.#now });
  };

  #reset(): void {
    this.#chip.reset();
    this.#partial = [];
  }

  #listens(): boolean {
    if (!this.#supplies.vdd) this.#report("power-order", "Bytes were sent while VDD was off");
    else if (this.#resetLevel === false) this.#report("power-order", "Bytes were sent while reset was low");
    return this.#supplies.vdd && this.#resetLevel !== false;
  }

  #commandByte(byte: number): void {
    this.#partial.push(byte);
    const r = this.#chip.registers;
    const [opcode, ...args] = this.#partial;
    const entry = r.locked && opcode !== 0xfd ? undefined : this.#opcodes.get(opcode);
    if (entry && args.length < entry.args) return;

    this.#partial = [];
    if (!entry && !r.locked) this.#report("foreign-opcode", `${hex(opcode)} is not a command of the ${this.#name}`);

    const wasOn = r.on;
    const meaning = entry?.run({ opcode, args, r, chip: this.#chip }) ?? "ignored";
    this.#options.onCommand?.([opcode, ...args], meaning);
    if (r.on && !wasOn) this.#displayGoesOn();
  }

  #displayGoesOn(): void {
    const { pump, internalReference } = this.#chip.registers;
    this.#supplies.displayGoesOn(this.#now);
    if (pump && this.#options.vcc === "external") {
      this.#report("power-order", "The charge pump ran against an external VCC");
    }

    if (!this.#panel.irefResistor && !internalReference) {
      this.#report("power-order", "The display went on with no current reference, so a real panel would stay dark");
    }
  }
}
