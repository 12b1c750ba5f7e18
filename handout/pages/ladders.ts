// One handout serves both ladders. A line {{guided}} or {{open}} starts a part for that one alone, and {{both}} ends it.

export type Ladder = "guided" | "open";

const MARKER = /^\{\{(guided|open|both)\}\}$/;

/** The lines that this ladder's students read, each with its number in the source. */
export function linesFor(ladder: Ladder, source: string): { text: string; number: number }[] {
  let part = "both";
  return source.split("\n").flatMap((text, index) => {
    const marker = MARKER.exec(text)?.[1];
    part = marker ?? part;
    return marker === undefined && (part === "both" || part === ladder) ? [{ text, number: index + 1 }] : [];
  });
}
