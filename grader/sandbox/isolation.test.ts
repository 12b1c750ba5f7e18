// Every attempt here is on a file or a loopback server that the test itself set up.
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { scratchFolder } from "../../test/support.ts";
import { planSandbox, userPlan } from "./choose-level.ts";
import { opened, planFor } from "./fixtures/sandboxes.ts";
import { defaultLimits } from "./sandbox.ts";
import { fileLeftIn } from "./scratch.ts";
import { findView } from "./visible-files.ts";

/** Open to everyone, so that only containment stands in the way. */
function openFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "expected.tsv"), "classified");
  chmodSync(join(folder, "expected.tsv"), 0o666);
  chmodSync(folder, 0o777);
  return folder;
}

async function listening(address) {
  const server = createServer((connection) => connection.end("reached"));
  await new Promise((resolve) => server.listen(address, resolve));
  onTestFinished(() => server.close());
  return server.address();
}

const fetchFrom = (address) =>
  `require("net").connect(${JSON.stringify(address)}).on("data", (text) => console.log(String(text))).on("error", () => console.log("refused"))`;

describe.for(["bubblewrap", "bubblewrap without root", "single-use bubblewrap", "user"] as const)(
  "with %s",
  (setting) => {
    async function fullPlan(context) {
      const plan = await planFor(context, setting);
      if (plan.landlock === 0) context.skip("this kernel has no Landlock");
      expect(plan.notEnforced).toEqual([]);
      return plan;
    }

    test("secrets cannot be read or changed", async (context) => {
      const { bash, sandbox } = await opened(await fullPlan(context));
      const folder = openFolder();
      vi.stubEnv("GRADER_TOKEN", "classified");
      onTestFinished(vi.unstubAllEnvs);
      const result = await sandbox.withScratch((neighbour) => {
        writeFileSync(join(neighbour, "solver.py"), "classified");
        return bash(`cat ${folder}/expected.tsv ${neighbour}/solver.py; env
        grep -q . ${packagePath("stages", "ladder.ts")} && echo classified
        echo changed > ${folder}/expected.tsv; touch ${folder}/new; echo own > own; cat own`);
      });
      expect(result.text).not.toContain("classified");
      expect(result.text).toMatch(/own$/);
      expect(readFileSync(join(folder, "expected.tsv"), "utf8")).toBe("classified");
      expect(existsSync(join(folder, "new"))).toBe(false);
    });

    test("a toolchain is shown, but not a secret inside it", async (context) => {
      const plan = await fullPlan(context);
      const toolchain = openFolder();
      mkdirSync(join(toolchain, "bin"));
      writeFileSync(join(toolchain, "bin", "tool"), "#!/bin/sh\necho ran", { mode: 0o755 });
      mkdirSync(join(toolchain, "suite"));
      writeFileSync(join(toolchain, "suite", "a.cnf"), "classified");
      vi.stubEnv("PATH", "/usr/bin:/bin");
      const view = findView([toolchain], [join(toolchain, "expected.tsv"), join(toolchain, "suite")]);
      vi.unstubAllEnvs();
      const { bash } = await opened({ ...plan, view });
      expect((await bash(`tool; cd ${toolchain}; cat expected.tsv suite/a.cnf; touch new`)).text).toBe("ran");
      expect(existsSync(join(toolchain, "new"))).toBe(false);
    });

    test("no server can be reached", async (context) => {
      const { run } = await opened(await fullPlan(context));
      const { port } = await listening({ host: "127.0.0.1", port: 0 });
      const path = await listening({ path: join(openFolder(), "socket"), writableAll: true });
      const script = `${fetchFrom({ host: "127.0.0.1", port })}; ${fetchFrom({ path })}`;
      expect((await run([process.execPath, "-e", script])).text).toBe("refused\nrefused");
    });

    test("nothing is left for the next run", async (context) => {
      const { bash } = await opened(await fullPlan(context));
      const name = `satladder-test-${Math.random()}`;
      const places = `./${name} $HOME/${name} /tmp/${name} /dev/shm/${name}`;
      expect((await bash(`for place in ${places}; do echo kept > $place; done; cat ${name}`)).text).toBe(
        "kept",
      );
      expect((await bash(`cat ${places}`)).text).toBe("");
    });
  },
);

test("a separate user without Landlock is held by permissions, and what is open is named", async (context) => {
  const { perl, view } = await planFor(context, "user");
  const [open, closed] = [openFolder(), openFolder()];
  chmodSync(closed, 0o700);
  const plan = userPlan(perl, view, [open, closed], 0);
  expect(plan.notEnforced[0]).toContain(open);
  expect(plan.notEnforced[0]).not.toContain(closed);
  const { bash } = await opened(plan);
  const stray = `/tmp/satladder-test-${Math.random()}`;
  expect((await bash(`cat ${closed}/expected.tsv; touch ${stray} && echo touched`)).text).toBe("touched");
  expect(existsSync(stray)).toBe(false);
  expect((await bash(`cat ${open}/expected.tsv`)).text).toBe("classified");
});

test("the level node keeps a Node.js program from files, and admits to the rest", async (context) => {
  const plan = await planFor(context, "node");
  const { run } = await opened(plan);
  const script = `const fs = require("fs"); fs.writeFileSync("own", "own"); console.log(fs.readFileSync("own", "utf8"));
    console.log(fs.readFileSync(${JSON.stringify(join(openFolder(), "expected.tsv"))}, "utf8"))`;
  const denied = await run([process.execPath, "-e", script]);
  expect(denied.text).toBe("own");
  expect(denied.stderr).toContain("ERR_ACCESS_DENIED");
  // The same attempt that the stronger levels refuse.
  const { port } = await listening({ host: "127.0.0.1", port: 0 });
  const perl = `use IO::Socket::INET; print readline IO::Socket::INET->new("127.0.0.1:${port}")`;
  expect((await run(["perl", "-e", perl])).text).toBe("reached");
  expect(plan.notEnforced.join()).toContain("can use the network");
  await expect(planSandbox({ level: "node", strict: true })).rejects.toThrow(/full containment was required/);
});

test("links and pipes that a program leaves are not taken for files", async (context) => {
  const { sandbox } = await opened(await planFor(context, "node"));
  const outside = openFolder();
  await sandbox.withScratch(async (folder) => {
    const script = `echo > plain; mkfifo pipe; ln -s ${outside}/expected.tsv link; ln -s ${outside} folder`;
    await sandbox.run({ argv: ["sh", "-c", script], folder, limits: defaultLimits(30) });
    expect(fileLeftIn(folder, "plain")).toBe(join(folder, "plain"));
    for (const name of ["pipe", "link", "folder/expected.tsv", "none"])
      expect(fileLeftIn(folder, name)).toBeUndefined();
  });
});
