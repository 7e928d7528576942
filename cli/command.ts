/** What every command in `commands/` provides. */
import type { FlagName } from "./flags/flags.ts";
import type { Arguments } from "./flags/parse.ts";

export interface Command {
  /** The arguments that follow its name: "FILE" for one, "[FILE]" for an optional one, "[TEXT...]" for any number. */
  readonly usage?: string;
  /** What its help says after the summary. */
  readonly details?: string;
  readonly example: string;
  readonly flags: readonly FlagName[];
  /** Whether it gets only the flags that were typed, whose values may be empty. */
  readonly savesFlags?: boolean;
  run(args: Arguments): Promise<void> | void;
}
