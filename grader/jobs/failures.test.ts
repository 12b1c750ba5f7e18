import { expect, test } from "vitest";
import { lackingIn } from "./failures.ts";

test.for([
  ["warning: spurious network error (3 tries remaining): [6] Couldn't resolve host name", "cargo"],
  [
    "error: no matching package named `rand` found\nlocation searched: directory source `/srv/crates`",
    "cargo",
  ],
  ["ERROR: No matching distribution found for numpy\ncompile.sh: line 3: cython: command not found", "pip"],
  ["[ERROR] Could not transfer artifact org.example:a:pom:1 from/to central", "Maven"],
  ["[ERROR] Cannot access central (https://example.invalid) in offline mode and the artifact", "Maven"],
  ["npm error code EAI_AGAIN", "npm"],
  [
    "fatal: unable to access 'https://example.invalid/': Could not resolve host: example.invalid",
    "a command",
  ],
])("%j wanted the network, and no program is blamed", ([printed, downloader]) => {
  expect(lackingIn(printed)).toEqual({ downloader });
});

test.for([
  ["./compile.sh: line 2: ghc: command not found", "ghc"],
  ["make: g++: No such file or directory", "g++"],
  ["cannot run ghc: No such file or directory", "ghc"],
  ["./run.sh: 2: ./target/release/solver: not found", undefined],
  ["error[E0425]: cannot find value `network` in this scope", undefined],
])("%j lacks the program %s", ([printed, missing]) => {
  expect(lackingIn(printed)).toEqual({ missing });
});
