// Opens our pages in real Chromium. Any console error, uncaught exception or request beyond the disk fails the test.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import type { TestContext } from "vitest";
import { needProgram } from "./support.ts";

export interface OpenedPage {
  page: Page;
  /** What has gone wrong so far. It must be empty when `drive` returns. */
  problems: string[];
  /** Saves NAME.png in the folder that SCREENSHOTS names; without that variable it does nothing. */
  screenshot(name: string, options?: { fullPage?: boolean }): Promise<void>;
}

export async function withPage(
  context: TestContext,
  file: string,
  drive: (opened: OpenedPage) => Promise<void>,
  { width = 1280, height = 800, hash = "" } = {},
) {
  const executablePath = needProgram(context, "chromium");
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ viewport: { width, height }, offline: true });
    // Only to catch a hang: on a busy machine a large page takes its time.
    page.setDefaultTimeout(300_000);
    const problems: string[] = [];
    page.on(
      "console",
      (message) => message.type() === "error" && problems.push(`console: ${message.text()}`),
    );
    page.on("pageerror", (error) => problems.push(`exception: ${error.message}`));
    page.on("dialog", (dialog) => {
      problems.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    page.on("request", (request) => {
      const isLocal =
        /^(data|blob):/.test(request.url()) ||
        (request.url().startsWith("file:") && request.isNavigationRequest());
      if (!isLocal) problems.push(`request: ${request.url()}`);
    });
    const screenshot = async (name: string, { fullPage = true } = {}) => {
      const folder = process.env.SCREENSHOTS;
      if (!folder) return;
      mkdirSync(folder, { recursive: true });
      await page.screenshot({ path: join(folder, `${name}.png`), fullPage });
    };
    await page.goto(pathToFileURL(file).href + hash);
    await drive({ page, problems, screenshot });
    // A round trip, so that events from the last action have arrived.
    await page.evaluate(() => 0);
    if (problems.length > 0) throw new Error(`${file} misbehaved:\n${problems.join("\n")}`);
  } finally {
    await browser.close();
  }
}
