/** All that the tool prints. */
import { hex } from "../support/bytes.ts";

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

/** One line on standard error. */
export function report(message: string): void {
  write(Deno.stderr, `oled: ${printable(message)}`);
}

export function printJson(value: unknown): void {
  print(...JSON.stringify(value, undefined, 2).split("\n"));
}

/** Rows as aligned columns, indented by two. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join("  ")}`.trimEnd());
}
