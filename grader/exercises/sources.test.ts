import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support.ts";
import { edited, writeSubmission } from "./fixtures/edit.ts";
import { readStudentFiles, selectFiles } from "./sources.ts";

test("an exercise is selected with its helpers, and without the other exercises that it imports", () => {
  const [vsids, helper] = ["stages/4-cdcl/vsids.ts", "stages/4-cdcl/mine.ts"];
  const files = readStudentFiles(
    writeSubmission(scratchFolder(), {
      ...edited("vsids", ['"./heap.ts";', '"./heap.ts";\nimport "./mine.ts";']),
      [helper]: 'import "./vmtf.ts";',
    }),
  );
  expect(Object.keys(selectFiles(files, [vsids]))).toEqual([vsids, helper]);
});
