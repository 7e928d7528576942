/** Opens an emulator with the viewers that are asked for. Each loads only then. */
import type { Adapter } from "../hal/hal.ts";
import type { Panel } from "../modules/panel.ts";
import type { Clock } from "../support/clock.ts";
import { needDeno } from "../support/runtime.ts";
import { type Viewer, watchedEmulator } from "./watched.ts";

/** What only the tool asks of its viewers. */
export interface ViewerOptions {
  /** The time that a GIF goes by. */
  clock?: Clock;
  /** The width that the terminal's picture keeps to in a pipe. */
  pipeColumns?: number;
  /** Whether closing may wait a moment for a tab to get the last picture. Default true. */
  lingers?: boolean;
}

interface PreviewOptions {
  out?: string;
  scale?: number;
  preview?: boolean | "browser";
  port?: number;
  mounted?: 180 | 270;
}

export async function openEmulator(panel: Panel, wanted: PreviewOptions, options: ViewerOptions): Promise<Adapter> {
  const { out, scale, preview, port, mounted } = wanted;
  const viewers: Viewer[] = [];
  if (preview || out !== undefined) needDeno("Showing or saving an emulated panel");

  if (out !== undefined) {
    const { FileViewer } = await import("./file.ts");
    viewers.push(new FileViewer(out, scale, options.clock));
  }

  // These open after the file and finish before it, so that its failure never leaves a port open.
  if (preview === "browser") {
    const { pageViewer } = await import("./browser/page.ts");
    viewers.unshift(await pageViewer(port, options.lingers ?? true));
  } else if (preview) {
    const { TerminalViewer } = await import("./terminal.ts");
    viewers.unshift(new TerminalViewer(options.pipeColumns));
  }
  return watchedEmulator(panel, viewers, mounted);
}
