import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RELEASE, scratchFolder } from "../../test/support.ts";
import { readResults } from "./results.ts";

test.each(["utf8", "utf16le"])(
  "results.json is read when it was saved as %s, with a byte-order mark",
  (encoding) => {
    const [original, folder] = [join(RELEASE, "contest-results.json"), scratchFolder()];
    writeFileSync(join(folder, "results.json"), `\ufeff${readFileSync(original, "utf8")}`, encoding);
    expect(readResults(folder)).toEqual(readResults(original));
  },
);
