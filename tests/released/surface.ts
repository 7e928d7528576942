/**
 * Prints all that users can depend on, a line for each fact:
 *
 *     deno run --allow-all --no-lock tests/released/surface.ts
 */
import { COMMANDS } from "../../cli/catalog.ts";
import { FLAGS } from "../../cli/flags/flags.ts";
import { fontNames, panels } from "../../mod.ts";
import { boards } from "../../modules/boards.ts";
import { checker, isInternal, manifest, moduleAt, program, resolved, ts } from "./compiler.ts";

/** Marks what a caller or an implementer has to supply. */
const REQUIRED = " is required";

const isOurs = (node) => !program.isSourceFileDefaultLibrary(node.getSourceFile());

function isPublic(node) {
  const hidden = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const ofInternalInterface = ts.isInterfaceDeclaration(node.parent) && isInternal(node.parent);
  return isOurs(node) && !hidden && !isInternal(node) && !ofInternalInterface && !node.name?.getText().startsWith("#");
}

function* signatureLines(path, signature) {
  if (!signature.declaration || !isPublic(signature.declaration)) return;
  for (const [index, parameter] of signature.parameters.entries()) {
    const name = `${path}(${index + 1})`;
    yield name;
    if (!checker.isOptionalParameter(parameter.valueDeclaration)) yield name + REQUIRED;
    yield* typeLines(name, checker.getTypeOfSymbol(parameter));
  }
  yield* typeLines(`${path}()`, signature.getReturnType());
}

function* memberLines(path, type) {
  for (const signature of type.getCallSignatures()) yield* signatureLines(path, signature);
  for (const signature of type.getConstructSignatures()) yield* signatureLines(`${path}.new`, signature);

  for (const member of type.getProperties()) {
    const [node] = member.declarations ?? [];
    if (!node || !isPublic(node)) continue;

    const name = `${path}.${node.name.getText()}`;
    const optional = member.flags & ts.SymbolFlags.Optional;
    yield name;
    if (!optional && ts.isTypeElement(node)) yield name + REQUIRED;
    yield* typeLines(name, checker.getTypeOfSymbol(member));
  }
}

/** A type with a name is listed by it, since its export has the members. */
function* typeLines(path, type) {
  for (const part of type.isUnion() || type.isIntersection() ? type.types : [type]) {
    const anonymous = part.objectFlags & ts.ObjectFlags.Anonymous;
    if (anonymous) yield* memberLines(path, part);
    // It takes every string, and only keeps the ids beside it for editors.
    else if (checker.typeToString(part) === "string & {}") yield `${path}: string`;
    else if (!(part.flags & ts.TypeFlags.Undefined)) yield `${path}: ${checker.typeToString(part)}`;
  }
}

function* exportLines(path, symbol) {
  yield path;
  if (symbol.flags & ts.SymbolFlags.Module) return yield* moduleLines(path, symbol);

  if (symbol.flags & ts.SymbolFlags.Value) yield* typeLines(path, checker.getTypeOfSymbol(symbol));

  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  if (symbol.flags & ts.SymbolFlags.TypeAlias) yield* typeLines(path, declared);
  else if (symbol.flags & ts.SymbolFlags.Type) yield* memberLines(path, declared);
}

/** What two entry points both export is spelled out under the first. */
const described = new Set();

function* moduleLines(path, module) {
  for (const each of checker.getExportsOfModule(module)) {
    const symbol = resolved(each);
    if (symbol.valueDeclaration && isInternal(symbol.valueDeclaration)) continue;

    const name = `${path} ${each.name}`;
    const repeated = described.has(symbol) && !path.includes("chips");
    described.add(symbol);
    yield* repeated ? [name] : exportLines(name, symbol);
  }
}

async function* toolLines() {
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    const { command } = await load();
    yield `oled ${name}`;
    yield* command.flags.map((flag) => `oled ${name} --${flag}`);
  }

  for (const [name, { value, numeric, choices = [], env }] of Object.entries(FLAGS)) {
    yield `--${name} is ${value ? numeric ? "a number" : "text" : "a switch"}`;
    yield* choices.map((choice) => `--${name} ${choice}`);
    if (env) yield `--${name} has a variable`;
  }
}

const library = Object.entries(manifest.exports).flatMap((
  [name, path],
) => [name, ...moduleLines(name, moduleAt(path))]);
const lines = new Set([
  ...library,
  ...await Array.fromAsync(toolLines()),
  ...panels.map(({ id }) => `panel ${id}`),
  ...boards.map(({ id }) => `board ${id}`),
  ...fontNames.map((name) => `font ${name}`),
  ...Object.keys(manifest.tasks).map((name) => `task ${name}`),
]);
console.log([...lines].sort().join("\n"));
