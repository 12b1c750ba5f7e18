import type { Command } from "commander";
import { UserError } from "../../shared/errors.ts";

export function register(program: Command): void {
  program
    .command("init")
    .description("write a course folder: the texts, points, due times and secret seed of a term")
    .argument("<course>", "the folder; files that it has already are left as they are")
    .addHelpText("after", "\nExample:\n  satladder init course")
    .action(async (folder: string) => {
      if (folder === "") throw new UserError("name a folder");
      const { initCourse } = await import("../../grader/marks/course/init.ts");
      const { written, kept } = initCourse(folder);
      if (written.length === 0)
        throw new UserError(`${folder} is a course folder already; nothing was changed`);
      const what = kept.length === 0 ? "a course" : `${written.join(", ")}, and left all else as it was`;
      process.stdout.write(
        `In ${folder}, wrote ${what}.\nIt holds the secret seed: keep it from students. Due times go in course.yaml.\n`,
      );
    });
}
