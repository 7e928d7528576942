/** TypeScript's view of the package in the working folder. */
// deno-lint-ignore no-import-prefix -- in deno.json, everyone who runs the tool from a clone would download it
import ts from "npm:typescript@5.9.3";

export { ts };
export const manifest = JSON.parse(Deno.readTextFileSync("deno.json"));

export const program = ts.createProgram(Object.values(manifest.exports), {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  allowImportingTsExtensions: true,
  types: [],
});
export const checker = program.getTypeChecker();

export const moduleAt = (path) => checker.getSymbolAtLocation(program.getSourceFile(path));
export const resolved = (symbol) => symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
export const isInternal = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
