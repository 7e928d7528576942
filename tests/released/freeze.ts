/**
 * Prints a program that reads and writes every option and page key of the release in the working folder:
 *
 *     deno run --allow-all --no-lock tests/released/freeze.ts >tests/released/programs/COMMIT.ts
 */
import { checker, manifest, moduleAt, resolved, ts } from "./compiler.ts";

/** A list of choices may grow, as when a chip is added, so a program reads one as a string. */
const CHOICES = /"[^"]+"( \| "[^"]+")+|\b(ComLayout|Dither|Fit|Ink|Vcc)\b/g;

/** Besides the options, these are data that programs write, and may read back. */
const DATA = ["Page", "RowFields", "MenuItem"];

/** Each exported type, by name, with the first entry point that has it. */
const types = new Map();
for (const [entry, path] of Object.entries(manifest.exports)) {
  for (const symbol of checker.getExportsOfModule(moduleAt(path))) {
    const isType = resolved(symbol).flags & ts.SymbolFlags.Type;
    if (isType && !types.has(symbol.name)) types.set(symbol.name, { entry, symbol: resolved(symbol) });
  }
}

function optionsOf(symbol) {
  return checker.getDeclaredTypeOfSymbol(symbol).getProperties().map((member) => {
    const { type, parameters } = member.declarations[0];
    const spelled = parameters ? `(${parameters.map((each) => each.getText())}) => ${type.getText()}` : type.getText();
    return { name: member.name, type: spelled, isOptional: Boolean(member.flags & ts.SymbolFlags.Optional) };
  });
}

function usesOf(name, symbol) {
  const options = optionsOf(symbol);
  const { typeParameters } = symbol.declarations[0];
  const generic = typeParameters ? `<${typeParameters.map((each) => each.getText())}>` : "";
  const declared = options.map(({ name, type, isOptional }) => `${name}${isOptional ? "?" : ""}: ${type};`);
  const reads = options.map(({ name, type, isOptional }) => {
    return `options.${name} satisfies (${type.replace(CHOICES, "string")})${isOptional ? " | undefined" : ""};`;
  });
  const writes = options.map(({ name }) => `${name}: given.${name},`);
  const required = options.filter(({ isOptional }) => !isOptional).map(({ name }) => `${name}: given.${name}`);

  return `export function read${name}${generic}(options: ${name}${generic}): void {\n${reads.join("\n")}\n}\n
    export function write${name}${generic}(given: {\n${declared.join("\n")}\n}): ${name}${generic}[] {
      return [given, { ${required} }, {\n${writes.join("\n")}\n}];
    }\n`;
}

const body = [...types].filter(([name]) => name.endsWith("Options") || DATA.includes(name))
  .map(([name, { symbol }]) => usesOf(name, symbol)).join("\n");
const used = [...types].filter(([name]) => new RegExp(`\\b${name}\\b`).test(body));

console.log("// deno-lint-ignore-file no-explicit-any");
console.log("/** Made by freeze.ts at a release. It must type-check for ever, and is never edited. */");
for (const [entry, group] of Map.groupBy(used, ([_, { entry }]) => entry)) {
  console.log(`import type { ${group.map(([name]) => name).sort()} } from "${manifest.name}${entry.slice(1)}";`);
}
console.log(`\n${body}`);
