/** What every Solomon chip's entry point exports besides its own commands. */
export * from "./exports.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "./scrolling.ts";
export type { Solomon, Span } from "./solomon.ts";
