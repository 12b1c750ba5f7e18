// A contest's own commands, which Bash reads. Invariant: only the instructor's text is code. A placeholder becomes
// one quoted path, in which no student and no instance has named anything.
import { shellQuoted } from "../../shared/text.ts";

const PLACEHOLDERS = ["{instance}", "{output}", "{proof}"] as const;
export type Placeholder = (typeof PLACEHOLDERS)[number];

/** A quoted stretch, an escaped character, or whatever lies between those. */
const STRETCH = /'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^'"\\]+/gs;
/** With a $ before them, braces are the shell's own. */
const BRACED_WORD = /(?<!\$)\{\w*\}/g;

export function shellCommand(script: string): string[] {
  return ["bash", "-c", script];
}

/** What is wrong with a command and how to mend it, if anything is. A build takes no placeholders. */
export function commandProblem(command: string, purpose: "run" | "build"): string | undefined {
  const example = purpose === "run" ? "python3 main.py {instance}" : "make";
  if (command.trim() === "") return `give a command, such as ${example}`;
  if (/[\0\u00a0]/.test(command)) return "it holds a no-break space or a zero byte; type it again";
  if (/['"]/.test(command.replace(STRETCH, ""))) return "a quotation mark is not closed";
  const allowed: readonly string[] = purpose === "run" ? PLACEHOLDERS : [];
  // Between single quotes there may be another language, such as awk's {print}.
  const stranger = (command.match(STRETCH) ?? [])
    .flatMap((stretch) => (stretch.startsWith("'") ? [] : (stretch.match(BRACED_WORD) ?? [])))
    .find((name) => !allowed.includes(name) && (purpose === "run" || name !== "{}"));
  if (stranger === undefined) return undefined;
  return purpose === "run"
    ? `${stranger} is none of ${PLACEHOLDERS.join(", ")}; write, for example, ${example}`
    : `a build comes before any run, so it has no ${stranger}; that belongs in "run"`;
}

export function mentions(command: string | undefined, placeholder: Placeholder): boolean {
  return command?.match(BRACED_WORD)?.includes(placeholder) ?? false;
}

/** The arguments that start a run. A command that does not name the formula gets it on standard input. */
export function filledCommand(command: string, paths: Record<Placeholder, string>): string[] {
  const filled = command.replace(STRETCH, (stretch) => {
    // Inside quotes, the path closes them and opens them again.
    const quote = /^['"]?/.exec(stretch)?.[0];
    return stretch.replace(BRACED_WORD, (name) =>
      name in paths ? `${quote}${shellQuoted(paths[name as Placeholder])}${quote}` : name,
    );
  });
  const redirection = mentions(command, "{instance}") ? "" : `exec <${shellQuoted(paths["{instance}"])}; `;
  return shellCommand(redirection + filled);
}
