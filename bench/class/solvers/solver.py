"""A model-written DPLL that answers in the course's JSON line."""
import json
import sys


def solve(clauses, model):
    if not clauses:
        return model
    shortest = min(clauses, key=len)
    for literal in shortest[:1] + [-other for other in shortest[:1] if len(shortest) > 1]:
        rest = [[other for other in clause if other != -literal] for clause in clauses if literal not in clause]
        found = solve(rest, model + [literal])
        if found is not None:
            return found
    return None


def main():
    with open(sys.argv[1]) as file:
        clauses = [[int(word) for word in line.split()[:-1]] for line in file if line[0] != "p"]
    model = solve(clauses, [])
    answer = {"Instance": sys.argv[1], "Time": 0, "Result": "UNSAT"}
    if model is not None:
        words = [f"{abs(literal)} {str(literal > 0).lower()}" for literal in model]
        answer.update(Result="SAT", Solution=" ".join(words))
    print(json.dumps(answer))


main()
