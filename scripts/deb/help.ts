/** The manual page and bash's completion, made from what the tool's help is made from. */
import { COMMANDS } from "../../cli/catalog.ts";
import { type Flag, type FlagName, FLAGS } from "../../cli/flags/flags.ts";
import { envName } from "../../cli/flags/parse.ts";
import { SHARED_FLAGS } from "../../cli/printing/help.ts";
import { panels } from "../../mod.ts";
import { boards } from "../../modules/boards.ts";

const FILES = {
  "/etc/default/oled": "Defaults for the service and for every command. Flags and the environment win over it.",
  "/run/oled": "Each file is a page of the service, until a reboot. Root and the group oled may write there.",
  "/var/lib/oled": "The same, for pages that outlast a reboot.",
  "/usr/lib/oled/allow-poweroff": "Run as root, it lets the command of --on-hold power the machine off.",
};

const commands = () =>
  Promise.all(
    Object.entries(COMMANDS).map(async ([name, { summary, load }]) => ({ name, summary, ...(await load()).command })),
  );

function escaped(text: string): string {
  const plain = text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq").replace(/^\./, "\\&.");
  return plain.replace(
    /[^ -~]/gu,
    (letter) => `\\[u${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]`,
  );
}

const item = (term: string, text: string) => [".TP", `\\fB${escaped(term)}\\fR`, escaped(text)];

function flagItem(name: FlagName): string[] {
  const { value = "", help, env }: Flag = FLAGS[name];
  return item(`--${name} ${value}`.trimEnd(), env ? `${help} [${envName(name)}]` : help);
}

export async function manualPage(version: string, date: Date): Promise<string> {
  const shared = Object.values(SHARED_FLAGS).flat();
  const sections = (await commands()).flatMap(({ name, usage = "", summary, details = "", example, flags }) => [
    `.SS "${escaped(`oled ${name} ${usage}`.trimEnd())}"`,
    escaped(`${summary}. ${details}`.trimEnd()),
    ".PP",
    escaped(`Example: ${example}`),
    ...flags.filter((flag) => !flags.includes("bus") || !shared.includes(flag)).flatMap(flagItem),
  ]);

  return [
    `.TH OLED 1 ${date.toISOString().slice(0, 10)} "oled ${version}"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    "oled \\- status display and tool for small monochrome OLED panels",
    ".SH SYNOPSIS",
    "\\fBoled\\fR COMMAND [FLAGS]",
    ".SH COMMANDS",
    ...sections,
    '.SH "SHARED FLAGS"',
    "A variable in brackets gives its flag a default.",
    ...Object.entries(SHARED_FLAGS).flatMap(([title, flags]) => [`.SS "${title}"`, ...flags.flatMap(flagItem)]),
    ".SH FILES",
    ...Object.entries(FILES).flatMap(([path, text]) => item(path, text)),
    '.SH "EXIT STATUS"',
    "It is 0 for success, 1 for a failure, and 2 for a mistake in usage.",
    "",
  ].join("\n");
}

export async function bashCompletion(): Promise<string> {
  const all = await commands();
  const ids: Record<string, string[]> = { panel: panels.map(({ id }) => id), board: boards.map(({ id }) => id) };
  const values = Object.entries<Flag>(FLAGS).filter(([, { value }]) => value !== undefined)
    .map(([name, { choices = ids[name] ?? [] }]) => `    *:--${name}) words='${choices.join(" ")}' ;;`);
  const flags = all.map(({ name, flags }) =>
    `    ${name}:*) flags='--help ${flags.map((flag) => `--${flag}`).join(" ")}' ;;`
  );

  return `# Completion for oled. Where it has nothing to offer, bash offers files.
_oled() {
  local typed=\${COMP_WORDS[COMP_CWORD]} words= flags=
  case \${COMP_WORDS[1]}:\${COMP_WORDS[COMP_CWORD - 1]} in
${[...values, `    info:info) words='${ids.panel.join(" ")}' ;;`, ...flags].join("\n")}
  esac

  if ((COMP_CWORD == 1)); then words='help ${all.map(({ name }) => name).join(" ")}'; fi
  if [[ $typed == -* ]]; then words=$flags; fi
  COMPREPLY=($(compgen -W "$words" -- "$typed"))
}
complete -o default -F _oled oled
`;
}
