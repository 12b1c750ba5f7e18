// Runs every command that the handouts and the guide give, each as a student who has just finished that stage would.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isStretch, packageSources, starterSources } from "../grader/exercises/cut.ts";
import { STAGE_FOLDERS } from "../grader/exercises/exercises.ts";
import { unpack } from "./fixtures/workspace.ts";
import { workspaceFiles } from "./write.ts";

function commandsIn(page: string) {
  const blocks = [...page.matchAll(/<code class="(?:language-sh|command)">([^<]*)</g)];
  return blocks.flatMap(([, text]) => text.trim().split("\n"));
}

/** The stages up to this one are written, but for their stretch work. */
function workUpTo(stage: number) {
  const hasStretch = (text: string) =>
    [...text.matchAll(/#region exercise (\S+)/g)].some(([, id]) => isStretch(id));
  const [whole, cut] = [packageSources(), starterSources()];
  return [...starterSources(stage)].map(
    ([path, text]) => [path, hasStretch(String(whole.get(path))) ? String(cut.get(path)) : text] as const,
  );
}

const PAGES = [
  ["index", 2] as const,
  ...Object.values(STAGE_FOLDERS).map((name, index) => [name, index + 1] as const),
];

test.each(PAGES)("the commands of %s run", async (name, stage) => {
  const { run, read, folder } = unpack(new Map([...(await workspaceFiles()), ...workUpTo(stage)]));
  const commands = commandsIn(read(`handouts/${name}.html`)).filter((command) => command !== "npm install");
  expect(commands.length).toBeGreaterThan(2);
  for (const command of commands) {
    // Nothing that only some shells understand.
    expect(command).toMatch(/^(node satladder|npm run|mkdir) [\w =,:./-]+$/);
    // More seeds would only take longer.
    const [program, second, ...args] = command.replace(/--seeds \d+/, "--seeds 1").split(" ");
    if (program === "mkdir") mkdirSync(join(folder, second));
    else if (args[0] === "check") expect(run("check", String(stage)).status, command).toBe(0);
    else if (args[0] === "pack") {
      // It succeeds, and names the gaps that the later stages still have.
      const warning = expect.stringMatching(/^warning: not written yet: (?!.*trail).*watcher/);
      expect(run("pack")).toMatchObject({ status: 0, ...(stage < 5 && { stderr: warning }) });
    } else {
      const { status, stdout, stderr } = run(...args);
      expect(args[0] === "solve" ? [10, 20] : [0], `${command}\n${stderr}`).toContain(status);
      expect(stdout + stderr, command).not.toMatch(/not written yet|grader-error|internal error/);
      if (args[0] === "compare")
        expect(read(`${args.at(-1)}/results.csv`), command).not.toMatch(/crash|wrong-answer|bad-/);
    }
  }
});
