/** What `connect` must accept and refuse, although two members of `ConnectOptions` are `any`. It is never run. */
import { connect, type ConnectOptions } from "@oledkit/oled";

export const idOf = ({ panel }: Parameters<typeof connect>[0]): string => typeof panel === "string" ? panel : panel.id;

export async function calls(options: ConnectOptions): Promise<void> {
  await connect(options);
  await connect({ board: "adafruit-pioled", preview: "browser" });
  // @ts-expect-error -- a panel is an id or an object
  await connect({ panel: 1306 });
  // @ts-expect-error -- there is no such preview
  await connect({ panel: "ssd1306-128x64", preview: "terminal" });
  // @ts-expect-error -- a misspelt option
  await connect({ panel: "ssd1306-128x64", rotate: 180 });
}
