/** What `connect` and `run` must accept and refuse, although two members of `ConnectOptions` are `any`. It is never run. */
import { connect, type ConnectOptions } from "@oledkit/oled";
import { pages, run, type RunOptions, start } from "@oledkit/oled/screens";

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

export async function runs(options: RunOptions, id: string, isInBrowser: boolean): Promise<void> {
  const loose = { panel: id, preview: isInBrowser && "browser" };
  await run(options, pages([]));
  await run(loose, pages([]));
  await run({ panel: id, preview: id && "browser" }, pages([]));
  await start({ board: id, preview: isInBrowser && "browser" }, pages([]));
  // @ts-expect-error -- a panel is an id or an object
  await run({ panel: 42 }, pages([]));
  // @ts-expect-error -- there is no such preview
  await start({ panel: id, preview: "broswer" }, pages([]));
}

export const withDefaults = (options: Parameters<typeof run>[0]): RunOptions => ({ contrast: 9, ...options });
