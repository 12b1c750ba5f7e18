import type { Command, Option } from "commander";

export function rulesOption(command: Command): Option {
  return command
    .createOption(
      "--rules <name>",
      "ladder (the default) for the ladder's own design; open for what every textbook agrees on",
    )
    .choices(["ladder", "open"]);
}
