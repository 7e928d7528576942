/** Brightens, dims and darkens a display. */
import type { Display, DisplayOptions } from "../../mod.ts";
import type { Light } from "./rest.ts";

const DIMMED_SHARE = 1 / 8;
const MIDDLE_CONTRAST = 127;

/** The contrast that a display starts with. */
function contrastOf({ panel }: Display, { contrast, vcc = "internal" }: DisplayOptions): number {
  const init = panel.init(panel.vccModes.includes(vcc) ? vcc : panel.vccModes[0]);
  return contrast ?? init.findLast(({ name }) => name === "contrast")?.bytes[1] ?? MIDDLE_CONTRAST;
}

export class Lighting {
  /** The contrast of a bright display, from the next `set` on. */
  contrast: number;
  readonly #display: Display;
  /** What the display was last told. */
  #shown: { isDark: boolean; contrast: number };

  constructor(display: Display, options: DisplayOptions) {
    this.#display = display;
    this.contrast = contrastOf(display, options);
    this.#shown = { isDark: false, contrast: this.contrast };
  }

  /** It tells the display only what has changed. */
  async set(light: Light): Promise<void> {
    const shown = this.#shown;
    if (light === "dark") {
      if (!shown.isDark) await this.#display.sleep();
      this.#shown = { ...shown, isDark: true };
      return;
    }

    const contrast = light === "bright" ? this.contrast : Math.ceil(this.contrast * DIMMED_SHARE);
    if (contrast !== shown.contrast) await this.#display.setContrast(contrast);
    if (shown.isDark) await this.#display.wake();
    this.#shown = { isDark: false, contrast };
  }
}
