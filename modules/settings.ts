import { type AnyCommand, merge } from "../chips/command.ts";
import { polarity } from "../chips/common.ts";
import { checkRange } from "../hal/errors.ts";
import type { DisplayOptions } from "./options.ts";
import { type Panel, vccFor } from "./panel.ts";

/** For an init that sets no contrast. */
const MIDDLE_CONTRAST = 127;
const DIMMED_SHARE = 1 / 8;

/** The maker's init with the user's choices in place, so that no register is ever set to one value and then another. */
export class Settings {
  readonly #panel: Panel;
  #level: number;
  #normal: readonly AnyCommand[];
  #dimmed?: readonly AnyCommand[];

  constructor(panel: Panel, orientation: readonly AnyCommand[], options: DisplayOptions) {
    const { chip } = panel, init = panel.init(vccFor(panel, options.vcc));
    const missing = chip.defaults.filter(({ name }) => !init.some((command) => command.name === name));
    const layout = chip.comLayout(options.comLayout ?? panel.comLayout);
    this.#panel = panel;
    this.#normal = merge([...init, ...missing], [...orientation, layout]);
    this.#level = options.contrast ?? init.findLast(({ name }) => name === "contrast")?.bytes[1] ?? MIDDLE_CONTRAST;
    this.setContrast(this.#level);
    this.setInverted(options.invert ?? false);
  }

  /** The same array for as long as nothing changes, so that a flush need not compare its commands. */
  commands(dimmed: boolean): readonly AnyCommand[] {
    if (!dimmed) return this.#normal;
    return this.#dimmed ??= merge(this.#normal, [this.#panel.chip.contrast(Math.ceil(this.#level * DIMMED_SHARE))]);
  }

  set(command: AnyCommand): AnyCommand {
    this.#normal = merge(this.#normal, [command]);
    this.#dimmed = undefined;
    return command;
  }

  setContrast(level: number): AnyCommand {
    this.#level = checkRange("contrast", level, [0, 255]);
    return this.set(this.#panel.chip.contrast(level));
  }

  setInverted(inverted: boolean): AnyCommand {
    return this.set(polarity(inverted ? "inverse" : "normal"));
  }
}
