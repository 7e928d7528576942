import type { Chip, ComLayout } from "../chips/chip.ts";
import { argumentOf, type Command, withDefaults } from "../chips/command.ts";
import { multiplex } from "../chips/common/ranged.ts";
import type { BusKind } from "../hal/hal.ts";
import { checkRange } from "../support/checks.ts";
import { invalid, listOf } from "../support/errors.ts";
import { type Glass, greatestColumnOffset, place, sizeInRam } from "./geometry.ts";
import type { Sheet, Vcc } from "./sheet.ts";

/**
 * What only built-in panels need to say. It is not public API.
 *
 * @internal
 */
export interface PanelTraits {
  /** Whether it is glass of the other shape, turned anticlockwise. Its size is as the user sees it. */
  readonly sideways?: boolean;
  /** Whether the board makes the VCC that the chip takes for an external one, so that there is nothing to choose. */
  readonly makesVcc?: boolean;
  /** How many rows at its top are yellow, if such glass is also sold in two colours. */
  readonly yellowRows?: number;
}

/** A piece of glass on its chip, as `definePanel` takes it. */
export interface PanelDefinition<Name extends string = string> extends PanelTraits {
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
  /** The RAM column of the left edge, upright. On an SH1107 it is the COM line. Default: centred. */
  readonly columnOffset?: number;
  /** How its rows are wired. Default "alternative". */
  readonly comLayout?: ComLayout;
  /** The segment order and COM scan that show it upright. Default: both reversed, or on an SH1107 both forward. */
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
export interface Panel extends Required<Omit<PanelDefinition, "init" | "sheet" | keyof PanelTraits>>, PanelTraits {
  /** The maker's settings, without display off or on. */
  init(vcc: Vcc): readonly Command<never>[];
  /** The rest of its datasheet. Breakout boards have none. */
  readonly sheet?: Sheet;
}

/**
 * A definition whose init is not checked against its chip.
 *
 * @internal
 */
export type UncheckedDefinition = Omit<PanelDefinition, "init"> & Pick<Panel, "init">;

/**
 * Describes glass that is not built in. The types refuse another chip's command in `init`, unless `chip` comes from
 * another `Panel`, whose type does not name it.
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
export function definePanel<Name extends string>(
  definition: PanelDefinition<Name> | (string extends Name ? UncheckedDefinition : never),
): Panel {
  return completePanel({ ...definition, chip: definition.chip as Chip });
}

/** Only the 0.96 inch 128x64 glass is made in yellow and blue. */
const TWO_COLOURS = { chips: ["ssd1306", "ssd1315"], yellowRows: 16 };

/** Checks a definition whose init is already known to fit its chip, and fills in the defaults. */
export function completePanel(definition: UncheckedDefinition): Panel {
  const { id, chip } = definition;
  const size = sizeInRam(definition);
  const byRows = chip.lines === "rows";
  checkRange(`The width of ${id}`, size.width, [byRows ? 1 : chip.fewestLines, chip.columns]);
  checkRange(`The height of ${id}`, size.height, [byRows ? chip.fewestLines : 1, chip.pages * 8]);

  const usualOrder = byRows ? "reversed" : "forward";
  const {
    columnOffset = (chip.columns - size.width) >> 1,
    comLayout = "alternative",
    upright = { segments: usualOrder, rows: usualOrder } as const,
    buses = ["i2c", "spi"] as const,
    vccModes = [chip.pumpOff ? "internal" : "external"] as const,
    maxSpiHz = chip.maxSpiHz,
    irefResistor = true,
  } = definition;
  checkRange(`The column offset of ${id}`, columnOffset, [0, greatestColumnOffset(chip, size)]);
  if (buses.length === 0 || vccModes.length === 0) throw invalid(`${id} needs at least one bus and one VCC mode`);

  const layout = chip.comLayout ? [chip.comLayout(comLayout)] : [];

  function init(vcc: Vcc): readonly Command<never>[] {
    const own = withDefaults(definition.init(vcc), [multiplex(byRows ? size.height : size.width, [1, 255])]);
    const glass = glassOf({ ...definition, columnOffset, upright }, own);
    const { commands } = place(glass, { columns: false, rows: false });
    return withDefaults(own, [chip.startLine(0), ...commands, ...layout]);
  }

  const isTwoColoured = TWO_COLOURS.chips.includes(chip.name) && size.width === 128 && size.height === 64;
  const yellowRows = isTwoColoured ? TWO_COLOURS.yellowRows : undefined;
  const described = { columnOffset, comLayout, upright, buses, vccModes, maxSpiHz, irefResistor, yellowRows, init };
  return Object.freeze({ ...definition, ...described });
}

/** A panel in its chip's terms, under an init that has a multiplex ratio. */
export function glassOf(
  panel: Pick<Panel, "chip" | "width" | "height" | "sideways" | "columnOffset" | "upright">,
  init: readonly Command<never>[],
): Glass {
  const { chip, columnOffset, upright } = panel;
  return { ...sizeInRam(panel), chip, columnOffset, upright, drivenLines: argumentOf("multiplex", init)! + 1 };
}

/** The VCC mode to use. It is internal unless the panel has no pump or the user says otherwise. */
export function vccFor(panel: Panel, asked?: Vcc): Vcc {
  if (panel.makesVcc && asked === "internal") return "external";
  const vcc = asked ?? (panel.vccModes.includes("internal") ? "internal" : "external");
  if (panel.vccModes.includes(vcc)) return vcc;
  throw invalid(`${panel.id} has no VCC mode "${vcc}": it has ${listOf(panel.vccModes)}`);
}

/** For an init that sets no contrast. */
const MIDDLE_CONTRAST = 127;

/** The contrast that the maker's init sets. */
export function defaultContrast(panel: Panel, vcc?: Vcc): number {
  return argumentOf("contrast", panel.init(vccFor(panel, vcc))) ?? MIDDLE_CONTRAST;
}

/** What to tell somebody whose panel may be blank for want of a reset, if it is such a panel. */
export function resetAdvice({ chip }: Panel): string | undefined {
  if (!chip.needsReset) return undefined;
  const title = chip.name.toUpperCase();
  return `An ${title} board stays dark without a reset pulse: if it has a RES pin, wire it and pass --reset LINE`;
}

export function checkBus(panel: Panel, bus: BusKind | undefined): void {
  if (bus === undefined || panel.buses.includes(bus)) return;
  throw invalid(`${panel.id} has no ${bus} bus: it has ${listOf(panel.buses)}`);
}
