// A model-written backtracking solver that answers as the SAT Competition does.
#include <cstdio>
#include <cstdlib>

static int literals[1 << 16], size, variables, values[1 << 10];

static bool hasFalseClause() {
  bool allFalse = true;
  for (int position = 0; position < size; position++) {
    int literal = literals[position];
    if (literal == 0 && allFalse) return true;
    allFalse = literal == 0 || (allFalse && values[abs(literal)] == -literal);
  }
  return false;
}

static bool solve(int variable) {
  if (hasFalseClause()) return false;
  if (variable > variables) return true;
  for (int sign = 1; sign >= -1; sign -= 2) {
    values[variable] = sign * variable;
    if (solve(variable + 1)) return true;
  }
  values[variable] = 0;
  return false;
}

int main(int, char **arguments) {
  FILE *file = fopen(arguments[1], "r");
  if (fscanf(file, "p cnf %d %*d", &variables) != 1) return 1;
  while (fscanf(file, "%d", &literals[size]) == 1) size++;
  if (!solve(1)) return puts("s UNSATISFIABLE"), 20;
  printf("s SATISFIABLE\nv");
  for (int variable = 1; variable <= variables; variable++) printf(" %d", values[variable]);
  return puts(" 0"), 10;
}
