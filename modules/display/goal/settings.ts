/** The registers that a display wants its chip to have. */
import { type AnyCommand, merge, withDefaults } from "../../../chips/command.ts";
import { polarity } from "../../../chips/common/commands.ts";
import { checkRange } from "../../../support/checks.ts";
import { defaultContrast, type Panel, vccFor } from "../../panel.ts";
import type { Goal } from "../driver.ts";
import type { DisplayOptions } from "../options.ts";

const DIMMED_SHARE = 1 / 8;
/** These belong to the planner, once the panel is running. */
const PLANNED = ["page", "column", "addressing", "startLine"];
/** These are not kept when a user sends them: they act once, or the driver needs them its own way to draw. */
const TRANSIENT = [
  ...PLANNED,
  "columnWindow",
  "pageWindow",
  "readModifyWrite",
  "scroll",
  "scrolling",
  "scrollArea",
  "scrollColumn",
  "display",
  "lock",
  "nop",
];

type Commands = Pick<Goal, "init" | "settings">;

/**
 * The maker's init with the user's choices in place, so that no register is ever set to one value and then another. A
 * display keeps up only the settings that it has claimed, and leaves the others to whoever set the panel up.
 */
export class Settings {
  readonly #panel: Panel;
  readonly #claimed = new Set<string>();
  #claimsAll = false;
  #level: number;
  #isDimmed = false;
  #normal: readonly AnyCommand[];
  #commands?: Commands;

  constructor(panel: Panel, orientation: readonly AnyCommand[], options: DisplayOptions) {
    const { chip } = panel;
    const init = panel.init(vccFor(panel, options.vcc));
    const layout = chip.comLayout ? [chip.comLayout(options.comLayout ?? panel.comLayout)] : [];
    this.#panel = panel;
    this.#level = defaultContrast(panel, options.vcc);

    const usual = [...orientation, ...layout, chip.contrast(this.#level), polarity("normal")];
    this.#normal = merge(withDefaults(init, chip.defaults), usual);
    if (options.contrast !== undefined) this.setContrast(options.contrast);
    if (options.invert !== undefined) this.setInverted(options.invert);
  }

  get commands(): Commands {
    if (this.#commands) return this.#commands;

    const dimming = this.#isDimmed ? [this.#panel.chip.contrast(Math.ceil(this.#level * DIMMED_SHARE))] : [];
    const init = merge(this.#normal, dimming);
    const settings = init.filter(({ name }) => this.#claimsAll ? !PLANNED.includes(name) : this.#claimed.has(name));
    this.#commands = { init, settings };
    return this.#commands;
  }

  claimAll(): void {
    this.#claimsAll = true;
    this.#commands = undefined;
  }

  set(command: AnyCommand): void {
    this.#normal = merge(this.#normal, [command]);
    this.#claimed.add(command.name);
    this.#commands = undefined;
  }

  /** Keeps up a command that the user sends, if it is a setting. */
  adopt(command: AnyCommand): void {
    if (command.name === "contrast") this.setContrast(command.bytes[1]);
    else if (!TRANSIENT.includes(command.name)) this.set(command);
  }

  /** Makes sure that no scroll runs but this display's own. */
  claimScroll(): void {
    const { stopScroll } = this.#panel.chip;
    if (stopScroll) this.set(stopScroll);
  }

  setContrast(level: number): void {
    this.#level = checkRange("contrast", level, [0, 255]);
    this.set(this.#panel.chip.contrast(level));
  }

  setInverted(inverted: boolean): void {
    this.set(polarity(inverted ? "inverse" : "normal"));
  }

  /** Dimming claims the contrast, so that it is put back afterwards. */
  setDimmed(isDimmed: boolean): void {
    if (isDimmed === this.#isDimmed) return;

    this.#isDimmed = isDimmed;
    this.setContrast(this.#level);
  }
}
