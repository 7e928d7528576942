/** Guesses a chip from its status byte, as other drivers do. */
import { i2cDevice } from "../../../hal/framing/i2c.ts";
import type { I2cBus } from "../../../hal/framing/i2c_bus.ts";
import { DEFAULT_PANEL } from "../../flags/flags.ts";

export interface Guess {
  readonly hint: string;
  /** The likeliest panel with that chip. */
  readonly panel: string;
}

const SH1106 = "sh1106-128x64";
const SH1107 = "sh1107-128x128";
const CH1116_STATUS = 0x16;

export function guessFrom(status: number | undefined): Guess {
  // The top two bits only say whether it is busy and whether it is lit.
  const id = status === undefined ? NaN : status & 0x3f;
  const nibble = id % 16;

  if (id === CH1116_STATUS) return { hint: "likely a CH1116, which takes the SH1106's driver", panel: SH1106 };
  if (nibble === 0 || nibble === 8) return { hint: "likely an SH1106", panel: SH1106 };
  if (nibble === 7) return { hint: "likely an SH1107, though some SSD1306 answer so too", panel: SH1107 };
  if (nibble === 15 && status !== 0xff) return { hint: "likely an SH1107", panel: SH1107 };
  if (nibble >= 3 && nibble <= 6) {
    return { hint: "likely an SSD1306, or the related SSD1305, SSD1309, SSD1315 or SSD1317", panel: DEFAULT_PANEL };
  }
  return {
    hint: `an unknown chip. If yours is a CH1115, use --panel ${SH1106} --column-offset 0`,
    panel: DEFAULT_PANEL,
  };
}

/** The first read is sometimes stale, so it takes two that agree. */
export async function steadyStatus(bus: I2cBus, address: number): Promise<number | undefined> {
  let last: number | undefined;
  for (let reads = 0; reads < 4; reads++) {
    const status = await i2cDevice(bus, address).readStatus!().catch(() => undefined);
    if (status === last) return status;
    last = status;
  }
  return undefined;
}
