/** Draws the panel. */
import type { PanelSnapshot } from "../snapshot.ts";
import { byId, type Context } from "./dom.ts";

declare const devicePixelRatio: number;
declare const innerHeight: number;

/** The screen's pixels for each of the panel's. It is a whole number, so that they stay crisp. */
export function pitchFor({ width, height }: PanelSnapshot): number {
  const bezel = 24;
  const across = (byId("stage").clientWidth - bezel) / width;
  const down = 0.65 * innerHeight / height;
  return Math.max(2, Math.floor(Math.min(across, down, 10) * devicePixelRatio));
}

export function blankCanvas(id: string, { width, height }: PanelSnapshot, pitch: number): Context {
  const canvas = byId(id);
  canvas.width = width * pitch;
  canvas.height = height * pitch;
  canvas.style.width = `${width * pitch / devicePixelRatio}px`;
  return canvas.getContext("2d");
}

export function forEachSet(
  base64: string,
  { width, height }: PanelSnapshot,
  draw: (x: number, y: number) => void,
): void {
  const bytes = atob(base64);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (bytes.charCodeAt((y >> 3) * width + x) >> (y & 7) & 1) draw(x, y);
    }
  }
}

export function paintGlass(panel: PanelSnapshot, colour: string): void {
  const pitch = pitchFor(panel);
  // Where pixels are small, gaps would be as strong as the dark lines of reversed text.
  const hasGaps = pitch >= 5 * devicePixelRatio;
  const dot = hasGaps ? pitch - Math.ceil(pitch / 8) : pitch;
  const context = blankCanvas("glass", panel, pitch);
  context.fillRect(0, 0, panel.width * pitch, panel.height * pitch);

  // Even a contrast of 0 is not dark, and the eye sees less than the current changes.
  context.globalAlpha = 0.3 + 0.7 * Math.sqrt(panel.contrast / 255);
  const usual = colour === "white" ? "#f4f8ff" : "#4cc8ff";
  const [from, to] = colour === "yellow-blue" && panel.yellow || [0, 0];

  forEachSet(panel.glass, panel, (x, y) => {
    context.fillStyle = y >= from && y < to ? "#ffd83d" : usual;
    context.fillRect(x * pitch, y * pitch, dot, dot);
  });
}

export function paintResent(panel: PanelSnapshot): void {
  const pitch = pitchFor(panel);
  const context = blankCanvas("resent", panel, pitch);
  context.fillStyle = "#ff3d7f66";
  forEachSet(panel.resent, panel, (x, y) => context.fillRect(x * pitch, y * pitch, pitch, pitch));
}
