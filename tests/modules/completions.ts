/** Prints what an editor says of some calls: the completions in each one's first string, and the errors in all. */
// deno-lint-ignore no-import-prefix -- in deno.json, everyone who runs the tool from a clone would download it
import ts from "npm:typescript@5.9.3";

const FILE = `${Deno.cwd()}/program.ts`;
const SOURCE = ['import { connect, getPanel, openButtons } from "./mod.ts"', ...Deno.args].join(";\n");

const readFile = (path) => path === FILE ? SOURCE : ts.sys.readFile(path);
const editor = ts.createLanguageService({
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    types: [],
  }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ""),
  getCurrentDirectory: Deno.cwd,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile,
});

function completionsIn(call) {
  const cursor = SOURCE.indexOf(call) + call.indexOf('"') + 1;
  const entries = editor.getCompletionsAtPosition(FILE, cursor, {})?.entries ?? [];
  return entries.map(({ name }) => name).sort();
}

const errors = editor.getSemanticDiagnostics(FILE).map(({ messageText }) => messageText);
console.log(JSON.stringify({ completions: Deno.args.map(completionsIn), errors }));
