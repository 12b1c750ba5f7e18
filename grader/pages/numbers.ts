// Figures as people read them, the same on every machine. Also runs in a browser.

/** A mark to at most two decimals, without trailing zeros. */
export function roundMark(mark: number): number {
  return Math.round(mark * 100 + 1e-9) / 100;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US", { maximumFractionDigits: 0 });
}

export function formatSeconds(seconds: number): string {
  const digits = seconds < 10 ? 2 : seconds < 100 ? 1 : 0;
  return `${seconds.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })} s`;
}

export function formatBytes(bytes: number): string {
  return bytes >= 2 ** 30 ? `${(bytes / 2 ** 30).toFixed(1)} GiB` : `${Math.ceil(bytes / 2 ** 20)} MiB`;
}

/** Only all is 100%, and only none is 0%. */
export function formatShare(share: number): string {
  const percent = Math.round(100 * share);
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

/** "1 run", "2 runs". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
