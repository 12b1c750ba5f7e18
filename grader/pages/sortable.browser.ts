// Sorts a table.sortable by the heading that is clicked. One listener serves tables that are drawn later, too.
const collator = new Intl.Collator(undefined, { numeric: true });

function keyOf(row: HTMLTableRowElement, column: number): string {
  const cell = row.cells[column];
  return cell?.dataset.sort ?? cell?.textContent?.trim() ?? "";
}

function compare(first: string, second: string): number {
  const difference = Number(first) - Number(second);
  return Number.isNaN(difference) ? collator.compare(first, second) : difference;
}

document.addEventListener("click", (event: MouseEvent): void => {
  const heading = (event.target as Element).closest<HTMLTableCellElement>("table.sortable > thead th");
  const body = heading?.closest("table")?.tBodies[0];
  if (!heading || !body) return;
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement?.children ?? []) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction === 1 ? "ascending" : "descending");
  const rows = [...body.rows].map((row) => ({ row, key: keyOf(row, heading.cellIndex) }));
  rows.sort((a, b) => Number(a.key === "") - Number(b.key === "") || direction * compare(a.key, b.key));
  for (const { row } of rows) body.append(row);
});
