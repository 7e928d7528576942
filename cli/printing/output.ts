/** All that the tool prints. */
import { hex } from "../../support/bytes.ts";
import { waitAtMost } from "../../support/clock.ts";
import { wrap } from "./wrap.ts";

/** Names and file contents are text: a control character in them is shown, never obeyed. */
function printable(text: string): string {
  return text.replace(
    /\p{Cc}|\p{Bidi_Control}/gu,
    (letter) => `\\x${hex(letter.charCodeAt(0))}`,
  );
}

function write(stream: { writeSync(bytes: Uint8Array): number }, line: string): void {
  const bytes = new TextEncoder().encode(`${line}\n`);
  try {
    for (let at = 0; at < bytes.length;) at += stream.writeSync(bytes.subarray(at));
  } catch {
    // A closed pipe or a terminal that hung up must not stop the power-down.
  }
}

export function print(...lines: string[]): void {
  write(Deno.stdout, lines.map(printable).join("\n"));
}

export function heading(text: string): void {
  write(Deno.stdout, Deno.stdout.isTerminal() && !Deno.noColor ? `\x1b[1m${printable(text)}\x1b[0m` : printable(text));
}

/** A paragraph, wrapped. */
export function say(text: string, lead = "", indent: number = lead.length): void {
  print(...wrap(text, lead, indent));
}

/** Past this many characters that nobody has read, further lines are dropped. */
const MOST_UNREAD = 2 ** 18;

/** Prints without waiting, so that a reader that has gone or never reads does not hold the display up. */
export class BackgroundPrinter {
  /** Resolves once all that has been given is written. */
  written: Promise<void> = Promise.resolve();
  readonly #stream: { write(bytes: Uint8Array): Promise<number> };
  readonly #lineForDropped?: (count: number) => string;
  #waiting = "";
  #dropped = 0;

  constructor(stream: { write(bytes: Uint8Array): Promise<number> }, lineForDropped?: (count: number) => string) {
    this.#stream = stream;
    this.#lineForDropped = lineForDropped;
  }

  print(line: string): void {
    if (this.#waiting === "") this.written = this.written.then(() => this.#writeWaiting()).catch(() => {});
    if (this.#waiting.length < MOST_UNREAD) this.#waiting += `${line}\n`;
    else this.#dropped++;
  }

  async #writeWaiting(): Promise<void> {
    if (this.#dropped > 0 && this.#lineForDropped) this.#waiting += `${this.#lineForDropped(this.#dropped)}\n`;
    const bytes = new TextEncoder().encode(this.#waiting);
    this.#waiting = "";
    this.#dropped = 0;
    for (let at = 0; at < bytes.length;) at += await this.#stream.write(bytes.subarray(at));
  }
}

let backgroundReports: BackgroundPrinter | undefined;

/** From now on, no message waits for its reader. It is for a display that somebody is watching. */
export function reportInBackground(): void {
  backgroundReports ??= new BackgroundPrinter(Deno.stderr, (count) => `oled: ${count} more messages were left out`);
}

/** A warning or an error. In a log it is one line, so that it can be searched for. */
export function report(message: string, { wraps = Deno.stderr.isTerminal() } = {}): void {
  const text = printable(message);
  const line = wraps ? wrap(text, "oled: ").join("\n") : `oled: ${text}`;
  if (backgroundReports) backgroundReports.print(line);
  else write(Deno.stderr, line);
}

/** Waits until the messages have been read, or for `mostMs`. */
export async function finishReports(mostMs: number): Promise<void> {
  if (backgroundReports) await waitAtMost(mostMs, backgroundReports.written);
  backgroundReports = undefined;
}

export function printJson(value: unknown): void {
  print(...JSON.stringify(value, undefined, 2).split("\n"));
}
