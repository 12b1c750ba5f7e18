"""Given code: the arguments, the DIMACS reader, the trace and the proof. You may change it."""

import sys

UNSAT = "UNSAT"
UNKNOWN = "UNKNOWN"
STAGES = ["dpll", "heuristics", "watched", "cdcl", "portfolio"]


def refuse(message):
    sys.exit(f"solver: {message}")


class Options:
    """`--NAME VALUE` flags, the formula's path, and after `--` the command of stage 5's workers."""

    def __init__(self, words):
        self.flags, self.path, self.worker = {}, None, []
        words = iter(words)
        for word in words:
            if word == "--":
                self.worker = list(words)
            elif word.startswith("--"):
                self.flags[word[2:]] = next(words, None) or refuse(f"{word} needs a value")
            else:
                self.path = word
        self.stage = self.get("stage", "cdcl")
        self.heuristic = self.get("heuristic")
        self.jobs = int(self.get("jobs", 1))
        self.deadline = float(self.get("deadline", 1))
        self.seed = int(self.get("seed", 0))
        if self.path is None or self.stage not in STAGES:
            refuse(f"give --stage {'|'.join(STAGES)}, and a DIMACS file")

    def get(self, name, otherwise=None):
        """The text of any flag, one of your own too."""
        return self.flags.get(name, otherwise)


class Formula:
    """Variables count from 1, and a clause is a list of signed literals.

    No clause holds a variable twice. Unit clauses and empty clauses are kept.
    """

    def __init__(self, path):
        self.variable_count, self.clauses = 0, []
        try:
            with open(path, encoding="utf-8-sig", errors="replace") as file:
                self._read(file)
        except (OSError, ValueError, IndexError) as error:
            refuse(f"{path} cannot be read as DIMACS: {error}")

    def _read(self, lines):
        clause = []
        for words in map(str.split, lines):
            if not words or words[0].startswith("c"):
                continue
            if words[0] == "%":
                break
            if words[0] == "p":
                self.variable_count = int(words[2])
                continue
            for literal in map(int, words):
                self.variable_count = max(self.variable_count, abs(literal))
                if literal == 0:
                    self._add(clause)
                    clause = []
                else:
                    clause.append(literal)
        if clause:
            self._add(clause)

    def _add(self, clause):
        distinct = dict.fromkeys(clause)
        if not any(-literal in distinct for literal in distinct):
            self.clauses.append(list(distinct))


class Trace:
    """Counts the steps of a search, and writes its trace and its proof if they were asked for.

    Literals are signed. A clause is given by its literals, in any order.
    """

    def __init__(self, options):
        self.counts = {"decisions": 0, "propagations": 0, "conflicts": 0, "moves": 0, "restarts": 0}
        self._file, self._proof = (
            options.get(name) and open(options.get(name), "w") for name in ["trace", "proof"]
        )
        self._learns = options.stage == "cdcl"
        # For the proof of stages 1 to 3: the decisions with an untried value, and the one just refuted.
        self._open, self._refuted = [], 0
        self._write("satladder-trace 1")
        self._write("stage", options.stage)
        if options.heuristic:
            self._write("option heuristic", options.heuristic)

    def decide(self, literal):
        """Opens a new level, and makes the literal true."""
        if literal == -self._refuted:
            self._refuted = 0
        else:
            self.counts["decisions"] += 1
            if not self._learns:
                self._open.append(literal)
        self._write("decide", literal)

    def propagate(self, literal, reason):
        """Makes the literal true, because all others of the clause `reason` are false."""
        self.counts["propagations"] += 1
        if self._file:
            self._write("propagate", literal, list(reason))

    def pure(self, literal):
        self._write("pure", literal)

    def conflict(self, clause):
        """Every literal of the clause is false. Report the last conflict of an UNSAT search too."""
        self.counts["conflicts"] += 1
        self._write("conflict", list(clause))
        if self._open:
            self._prove(-literal for literal in self._open)
            self._refuted = self._open.pop()

    def backtrack(self, level):
        """Frees every literal above this level."""
        self._write("backtrack", level)

    def flip(self, literal):
        """After a backtrack: makes the negation of the refuted decision true."""
        self._refuted = 0
        self._write("flip", literal)

    def watch(self, clause, literal):
        if self._file:
            self._write("watch", list(clause), literal)

    def move(self, clause, old, new):
        """The clause stops watching the literal `old`, and watches `new`."""
        self.counts["moves"] += 1
        if self._file:
            self._write("move", list(clause), old, new)

    def learn(self, clause):
        self._write("learn", list(clause))
        self._prove(clause)

    def restart(self):
        """Report its backtrack as well."""
        self.counts["restarts"] += 1
        self._write("restart")

    def delete(self, clause):
        self._write("delete", list(clause))

    def end(self, status):
        """`main` calls this. The status is None if the solver has crashed."""
        if status:
            self._write("answer", status)
        if status == UNSAT:
            self._prove([])
        for file in filter(None, [self._file, self._proof]):
            file.close()

    def _write(self, *words):
        if self._file:
            print(*words, file=self._file)

    def _prove(self, clause):
        if self._proof:
            print(*clause, 0, file=self._proof)


def main(solve, watch):
    """Runs a stage, and answers as the SAT Competition asks."""
    sys.setrecursionlimit(10_000)
    options = Options(sys.argv[1:])
    formula, trace = Formula(options.path), Trace(options)
    status = None
    try:
        answer = watch(formula, options) if options.stage == "portfolio" else solve(formula, options, trace)
        if answer is None or isinstance(answer, bool):
            refuse(f"the solver returned {answer}; return a list of true literals, UNSAT or UNKNOWN")
        status = answer if isinstance(answer, str) else "SAT"
    finally:
        trace.end(status)
    for name, count in trace.counts.items():
        print(f"c {name}: {count}")
    print("s", {"SAT": "SATISFIABLE", UNSAT: "UNSATISFIABLE"}.get(status, UNKNOWN))
    if status == "SAT":
        true = set(answer)
        print("v", *(v if v in true else -v for v in range(1, formula.variable_count + 1)), 0)
    sys.exit({"SAT": 10, UNSAT: 20}.get(status, 0))
