import type { Command, Option } from "commander";
import { enclosingOpenWorkspace } from "../grader/open/manifest.ts";

export function rulesOption(command: Command): Option {
  return command
    .createOption(
      "--rules <name>",
      "ladder for the ladder's own design; open for what every textbook agrees on",
    )
    .choices(["ladder", "open"])
    .default(enclosingOpenWorkspace() === undefined ? "ladder" : "open");
}
