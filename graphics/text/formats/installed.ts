/** Finds an installed font by its file name, in the folders where Pillow looks. */
import { fromEnvironment, isGranted } from "../../../support/runtime.ts";

/** The user's own come first. */
function fontFolders(): string[] {
  const home = fromEnvironment("HOME");
  const inHome = (...paths: string[]) => home ? paths.map((path) => `${home}/${path}`) : [];
  if (Deno.build.os === "windows") return [`${fromEnvironment("WINDIR") ?? "C:/Windows"}/Fonts`];
  if (Deno.build.os === "darwin") return [...inHome("Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"];

  const own = fromEnvironment("XDG_DATA_HOME") ?? inHome(".local/share");
  const shared = (fromEnvironment("XDG_DATA_DIRS") ?? "/usr/local/share:/usr/share").split(":");
  return [...[own, shared].flat().map((folder) => `${folder}/fonts`), ...inHome(".fonts")];
}

/** A folder that may not be read counts as empty, so that no prompt appears for it. */
function entriesIn(path: string): Deno.DirEntry[] {
  try {
    return isGranted({ name: "read", path }) ? [...Deno.readDirSync(path)] : [];
  } catch {
    return [];
  }
}

function* filesIn(folder: string): Generator<{ name: string; path: string }> {
  for (const { name, isDirectory } of entriesIn(folder)) {
    if (isDirectory) yield* filesIn(`${folder}/${name}`);
    else yield { name, path: `${folder}/${name}` };
  }
}

/** The name may leave out its ending, and then a `.ttf` is preferred. */
export function findInstalled(wanted: string): string | undefined {
  let likely: string | undefined;
  for (const folder of fontFolders()) {
    for (const { name, path } of filesIn(folder)) {
      if (name === wanted || name === `${wanted}.ttf`) return path;
      if (name.startsWith(`${wanted}.`) && !/\.(afm|pfm)$/.test(name)) likely ??= path;
    }
  }
  return likely;
}
