import { getBoard } from "../../../modules/boards.ts";
import { invalid, OledError } from "../../../support/errors.ts";
import type { Command } from "../../command.ts";
import { type Flag, type FlagName, FLAGS, type Flags, STATUS } from "../../flags/flags.ts";
import { envName, savedFlags } from "../../flags/parse.ts";
import { parseSettings, quoted, readSettingsText, settingsPath, withSettings } from "../../flags/settings.ts";
import { print, say } from "../../printing/output.ts";
import { checkButtons, checkFlags, exists, fontForService } from "./checks.ts";
import { lookForPanel } from "./look.ts";
import { checkNoOtherUnit, rivals, startService } from "./service.ts";

/** Saved, these would keep every command running, or leave the panel lit after a shutdown. */
const UNSAVED: readonly FlagName[] = ["hold", "keep"];
const POWER_OFF_RULE = "/etc/polkit-1/rules.d/50-oled.rules";

/** By the variable's name. A board replaces the saved wiring that it has its own values for. */
async function changesOf(given: Flags): Promise<Map<string, string>> {
  const replaced = given.board ? Object.keys(getBoard(given.board).options) : [];
  const changes = new Map(replaced.map((name) => [envName(name), ""]));
  for (const [name, value] of Object.entries(given)) {
    const text = typeof value === "boolean" ? String(Number(value)) : String(value);
    if (/[\r\n\u2028\u2029]/.test(text)) throw invalid(`--${name} must be one line: join commands with a semicolon`);
    changes.set(envName(name), text);
  }

  if (given.font) {
    changes.set(envName("font"), (await Promise.all(given.font.split(",").map(fontForService))).join(","));
  }
  return changes;
}

/** A power cut leaves the old file or the new one. */
async function save(given: string, text: string): Promise<void> {
  const path = await Deno.realPath(given).catch(() => given);
  using file = await Deno.create(`${path}.new`);
  await file.write(new TextEncoder().encode(text));
  await file.sync();

  const { mode, uid, gid } = await Deno.stat(path).catch(() => ({ mode: 0o644, uid: null, gid: null }));
  await Deno.chown(`${path}.new`, uid, gid);
  await Deno.chmod(`${path}.new`, mode!);
  await Deno.rename(`${path}.new`, path);
}

async function printNextSteps(path: string, flags: Flags): Promise<void> {
  const settings = [...parseSettings(readSettingsText(path), path)];
  print("", `${path} now has:`, ...settings.map(([name, { value }]) => `  ${name}=${quoted(value)}`), "");
  say("The display is running, and starts at every boot. Next, try:");
  print(
    "  uptime -p | sudo tee /run/oled/Uptime    # adds a page",
    "  sudo usermod -aG oled $USER              # pages need no sudo after a new login",
    "  sudo oled setup --rotation 180           # if it is upside down",
    "  journalctl -u oled                       # its messages",
  );
  if (/poweroff|shutdown/.test(flags["on-hold"] ?? "") && !await exists(POWER_OFF_RULE)) {
    say('The service may not power off until you run "sudo /usr/lib/oled/allow-poweroff".');
  }
}

async function setUp(given: Flags): Promise<void> {
  const path = settingsPath();
  if (!path) throw new OledError("unsupported", 'setup is for the Debian package: build that with "deno task deb"');
  if (Deno.uid() !== 0) throw new OledError("permission", "Only root can set the service up: run this with sudo");

  const changed = withSettings(readSettingsText(path), await changesOf(given));
  const flags = savedFlags(parseSettings(changed, path), STATUS);
  await checkFlags(flags);
  await checkNoOtherUnit();
  for (const rival of await rivals()) say(rival);
  await checkButtons(flags);

  const panel = await lookForPanel(flags);
  const isGuess = flags.panel === undefined;
  if (isGuess) say(`Its size cannot be read, so it is taken for ${panel}. For another, run this with --panel.`);

  await save(path, isGuess ? withSettings(changed, new Map([[envName("panel"), panel]])) : changed);
  await startService();
  await printNextSteps(path, flags);
}

export const command: Command = {
  details: "It checks the flags, looks for the panel, and saves them for every oled command. Run again, it changes " +
    "only what it is given, and an empty value, as in --on-hold '', removes a setting.",
  example: "oled setup --board argon-one-v5 --pages overview,disk",
  flags: STATUS.filter((name) => (FLAGS[name] as Flag).env && !UNSAVED.includes(name)),
  savesFlags: true,
  run: ({ flags }) => setUp(flags),
};
