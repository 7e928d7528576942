import type { Chip, ComLayout } from "../chips/chip.ts";
import { type Command, withDefaults } from "../chips/command.ts";
import { comScan, segmentOrder, startLine } from "../chips/common/commands.ts";
import { multiplex } from "../chips/common/ranged.ts";
import type { BusKind } from "../hal/hal.ts";
import { checkRange } from "../support/checks.ts";
import { invalid, listOf } from "../support/errors.ts";
import type { Sheet, Vcc } from "./sheet.ts";

/** A piece of glass on its chip, as `definePanel` takes it. */
export interface PanelDefinition<Name extends string = string> {
  /** What `--panel` and error messages call it. */
  readonly id: string;
  /** Its controller. */
  readonly chip: Chip<Name>;
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** The maker's settings, without display off or on. Rows, start line and orientation are added if absent. */
  init(vcc: Vcc): readonly Command<NoInfer<Name>>[];
  /** The RAM column of the left edge, upright. Default: centred. */
  readonly columnOffset?: number;
  /** How its rows are wired. Default "alternative". */
  readonly comLayout?: ComLayout;
  /** The segment order and COM scan that show it upright. Default: both reversed. */
  readonly upright?: { readonly segments: "forward" | "reversed"; readonly rows: "forward" | "reversed" };
  /** Default: I2C and 4-wire SPI. */
  readonly buses?: readonly BusKind[];
  /** Default: internal if the chip has a pump, and otherwise external. */
  readonly vccModes?: readonly Vcc[];
  /** The fastest SPI clock that both the chip and the glass allow. Default: the chip's. */
  readonly maxSpiHz?: number;
  /** False for glass that stays dark without the chip's internal current reference. */
  readonly irefResistor?: boolean;
  /** The rest of its datasheet. */
  readonly sheet?: Sheet;
}

/** A panel, with every default filled in. */
export interface Panel extends Required<Omit<PanelDefinition, "init" | "sheet">> {
  /** The maker's settings, without display off or on. */
  init(vcc: Vcc): readonly Command<never>[];
  /** The rest of its datasheet. Breakout boards have none. */
  readonly sheet?: Sheet;
}

/**
 * Describes glass that is not built in.
 *
 * ```ts
 * import { chargePump, contrast, ssd1306 } from "@oledkit/oled/chips/ssd1306";
 *
 * const panel = definePanel({
 *   id: "watch-48x64",
 *   chip: ssd1306,
 *   width: 48,
 *   height: 64,
 *   init: () => [contrast(0x8f), chargePump("7.5V")],
 * });
 * ```
 */
export function definePanel<Name extends string>(definition: PanelDefinition<Name>): Panel {
  return completePanel({ ...definition, chip: definition.chip as Chip });
}

/** Checks a definition whose init is already known to fit its chip, and fills in the defaults. */
export function completePanel(definition: Omit<PanelDefinition, "init"> & Pick<Panel, "init">): Panel {
  const { id, chip, width, height } = definition;
  checkRange(`The width of ${id}`, width, [1, chip.columns]);
  checkRange(`The height of ${id}`, height, [chip.addressing === "page-only" ? 1 : 16, chip.pages * 8]);

  const {
    columnOffset = (chip.columns - width) >> 1,
    comLayout = "alternative",
    upright = { segments: "reversed", rows: "reversed" } as const,
    buses = ["i2c", "spi"] as const,
    vccModes = [chip.pumpOff ? "internal" : "external"] as const,
    maxSpiHz = chip.maxSpiHz,
    irefResistor = true,
  } = definition;
  checkRange(`The column offset of ${id}`, columnOffset, [0, chip.columns - width]);
  if (buses.length === 0 || vccModes.length === 0) throw invalid(`${id} needs at least one bus and one VCC mode`);

  const geometry = [
    multiplex(height, [1, 255]),
    startLine(0),
    segmentOrder(upright.segments),
    comScan(upright.rows),
    chip.comLayout(comLayout),
  ];
  const init = (vcc: Vcc) => withDefaults(definition.init(vcc), geometry);
  const described = { columnOffset, comLayout, upright, buses, vccModes, maxSpiHz, irefResistor, init };
  return Object.freeze({ ...definition, ...described });
}

/** The VCC mode to use. It is internal unless the panel has no pump or the user says otherwise. */
export function vccFor(panel: Panel, asked?: Vcc): Vcc {
  const vcc = asked ?? (panel.vccModes.includes("internal") ? "internal" : "external");
  if (panel.vccModes.includes(vcc)) return vcc;
  throw invalid(`${panel.id} has no VCC mode "${vcc}": it has ${listOf(panel.vccModes)}`);
}

/** For an init that sets no contrast. */
const MIDDLE_CONTRAST = 127;

/** The contrast that the maker's init sets. */
export function defaultContrast(panel: Panel, vcc?: Vcc): number {
  return panel.init(vccFor(panel, vcc)).findLast(({ name }) => name === "contrast")?.bytes[1] ?? MIDDLE_CONTRAST;
}

export function checkBus(panel: Panel, bus: BusKind | undefined): void {
  if (bus === undefined || panel.buses.includes(bus)) return;
  throw invalid(`${panel.id} has no ${bus} bus: it has ${listOf(panel.buses)}`);
}
