/** What a stage threw, and the innermost place in the stages' own files that it came through, if the stack tells. */
export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return `The solver threw ${String(error)}.`;
  const place = /stages[\\/][\w\\/.-]+\.ts:\d+/.exec(error.stack ?? "")?.[0];
  const what =
    error.name === "Unfinished"
      ? `The solver stopped, because ${error.message}`
      : `The solver threw ${error.name}: ${error.message}`;
  return `${what}${place === undefined ? "" : ` (${place})`}.`;
}
