import { join } from "node:path";
import { expect, test } from "vitest";
import { YamlFile } from "../exercises/yaml-file.ts";
import { readAssignment } from "./assignment.ts";
import { readContest } from "./contest-file.ts";
import { course, SUITE } from "./fixtures/course.ts";

const START = "version: 1\nkind: contest\n";

test.each([
  [`${START}limits:\n  cpuSeconds: 5\n  memory: 3\n`, "c.yaml:5: limits.memory: there is no such setting"],
  [`${START}\nlimits:\n  cpuSeconds: ten\n`, "c.yaml:5: limits.cpuSeconds: expected number"],
  [`${START}suites:\n  - ladder\n  - path: nowhere\n`, "c.yaml:5: suites[2]: there is no "],
  [`${START}suites:\n  - hidden: true\n`, "c.yaml:4: suites[1].path: this setting is missing"],
  [`${START}proof: true\n`, 'c.yaml:3: proof: a proof needs "convention: competition"'],
  [`${START}run: ./a {input}\n`, "c.yaml:3: run: {input} is none of {instance}, {output}, {proof}"],
  [`${START}run: [python3, main.py]\n`, "c.yaml:3: run: expected one command as text"],
  [`${START}run: ./a "b\n`, "c.yaml:3: run: a quotation mark is not closed"],
  [`${START}run: ""\n`, "c.yaml:3: run: give a command"],
  [`${START}run: ./a\nproof: true\n`, "c.yaml:4: proof: a proof needs a file to be written in; add {proof}"],
  [`${START}run: ./a\u00a0{instance}\n`, "c.yaml:3: run: it holds a no-break space"],
  [`${START}build: make\n`, "c.yaml:3: build: expected settings, as in { command: make }"],
  [`${START}build:\n  command: make {instance}\n`, "c.yaml:4: build.command: a build comes before any run"],
  [`${START}model: false\n`, 'c.yaml:3: model: write "required" or "optional"'],
  [`${START}instanceFolder: ../input\n`, "c.yaml:3: instanceFolder: expected a folder's name"],
  [`${START}environment:\n  A=B: c\n`, "c.yaml:4: environment.A=B: expected variables by names"],
  [`${START}penalty: -1\n`, "c.yaml:3: penalty: "],
  [`${START}title: a\ntitle: b\n`, "c.yaml:4: Map keys must be unique"],
  [`${START}limits:\n\tprocesses: 3\n`, /c.yaml:4: .*indent with spaces/],
  ["kind: contest\nversion: 2\nnew: 1\n", "c.yaml:2: version: this satladder reads up to version 1"],
])("an error names its line: %j", (text, message) => {
  expect(() => readContest(new YamlFile("c.yaml", text))).toThrow(message);
});

test("the file reads the same however an editor saved it", () => {
  const text = `${START}title: Épreuve\nsuites:\n  - {path: .\\suite, hidden: true}\nlimits:\n  memoryMiB: 0.5\n`;
  const crlf = text.replaceAll("\n", "\r\n");
  const saved = [
    text,
    `\ufeff${crlf}`,
    Buffer.from(`\ufeff${crlf}`, "utf16le"),
    Buffer.from(text, "latin1"),
    text.replaceAll("\n", "\r"),
  ];
  const { folder, write } = course(SUITE);
  for (const content of saved) {
    write({ "c.yaml": content });
    expect(readContest(new YamlFile(join(folder, "c.yaml")), 7)).toMatchObject({
      title: "Épreuve",
      suites: [{ path: join(folder, "suite"), hidden: true }],
      limits: { cpuSeconds: 7, wallSeconds: 16, memoryBytes: 524_288 },
    });
  }
});

test("a guess at the encoding is not made silently", () => {
  const { folder } = course({
    "c.yaml": Buffer.from(`${START}title: Épreuve\nsuites: [ladder]\n`, "latin1"),
  });
  const warnings = [];
  readAssignment({
    out: "out",
    assignment: join(folder, "c.yaml"),
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringContaining("was read as Windows-1252")]);
});
