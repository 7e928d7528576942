/** What every command in `commands/` provides. */
import type { FlagName } from "./flags/flags.ts";
import type { Arguments } from "./flags/parse.ts";

export interface Command {
  /** What follows its name, such as "FILE". */
  readonly usage: string;
  /** How many words it takes. */
  readonly words: { readonly fewest: number; readonly most: number };
  /** What its help says after the summary. */
  readonly details?: string;
  readonly example: string;

  readonly flags: readonly FlagName[];
  run(args: Arguments): Promise<void> | void;
}
