/** Finds what would not work for the service, before anything is saved. */
import { openButtons } from "../../../mod.ts";
import { invalid, isKind, messageOf } from "../../../support/errors.ts";
import { buttonOptions, hasButtons } from "../../flags/buttons.ts";
import type { Flags } from "../../flags/flags.ts";
import { isEmulated } from "../../flags/options.ts";
import { pageFont } from "../../fonts.ts";
import { say } from "../../printing/output.ts";
import { onHold } from "../show/on_hold.ts";
import { checkStatus } from "../show/status.ts";
import { machinePages } from "../stats/pages.ts";
import { serviceMay } from "./service.ts";

export function exists(path: string): Promise<boolean> {
  return Deno.stat(path).then(() => true, () => false);
}

/** The service starts in another folder, and as another user. */
export async function fontForService(font: string): Promise<string> {
  if (!await exists(font)) return font;

  const path = await Deno.realPath(font);
  if (!/^(\/var)?\/tmp\//.test(path) && await serviceMay("read", path)) return path;
  throw invalid(`The service could not read ${path}: copy it to /usr/local/share/fonts, and name it there`);
}

/** All that the service would refuse at its start. */
export async function checkFlags(flags: Flags): Promise<void> {
  if (isEmulated(flags)) {
    throw invalid('Say where the panel is, with --bus i2c:1 or with --board ID; "oled panels" lists the boards');
  }

  checkStatus(flags);
  await pageFont(flags);
  if (flags.pages !== undefined) await machinePages(flags.pages, flags);
  for (const [, path] of flags.pages?.matchAll(/\bdisk:([^,]+)/g) ?? []) {
    if (!await exists(path) || (path.startsWith("/") && await serviceMay("reach", path))) continue;
    throw invalid(
      `The service could not reach ${path}: name its whole path, and let the user oled enter the folders above it`,
    );
  }
  if (flags["on-hold"] !== undefined) await onHold(flags["on-hold"], flags);
}

/** The service runs without buttons that it cannot open, so only a mistake in naming them is refused. */
export async function checkButtons(flags: Flags): Promise<void> {
  if (!hasButtons(flags) && flags.encoder === undefined) return;

  try {
    await (await openButtons({ board: flags.board, bus: flags.bus, ...buttonOptions(flags) })).close();
  } catch (error) {
    if (isKind(error, "invalid-argument")) throw error;
    if (!messageOf(error).includes('held by "oled"')) say(`The buttons will not work. ${messageOf(error)}.`);
  }
}
