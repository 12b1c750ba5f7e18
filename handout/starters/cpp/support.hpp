// Given code: the arguments, the DIMACS reader, the trace and the proof. You may change it.
#pragma once
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

// Signed literals. Variables count from 1.
using Clause = std::vector<int>;

enum Status { UNKNOWN = 0, SAT = 10, UNSAT = 20 };

struct Answer {
  Status status;
  // For SAT: the true literals. A variable that is left out is printed as false.
  std::vector<int> model = {};
};

[[noreturn]] inline void refuse(const std::string& message) {
  std::cerr << "solver: " << message << "\n";
  std::exit(1);
}

// `--NAME VALUE` flags, the formula's path, and after `--` the command of stage 5's workers.
struct Options {
  std::map<std::string, std::string> flags;
  std::string path, stage;
  // Empty if none was named.
  std::string heuristic;
  std::vector<std::string> worker;
  int jobs;
  double deadline;
  unsigned long long seed;

  Options(int count, char** words) {
    for (int index = 1; index < count; index++) {
      std::string word = words[index];
      if (word == "--") {
        worker.assign(words + index + 1, words + count);
        break;
      }
      if (word.rfind("--", 0) != 0) path = word;
      else if (++index < count) flags[word.substr(2)] = words[index];
      else refuse(word + " needs a value");
    }
    stage = get("stage", "cdcl");
    heuristic = get("heuristic");
    jobs = std::stoi(get("jobs", "1"));
    deadline = std::stod(get("deadline", "1"));
    seed = std::stoull(get("seed", "0"));
    const std::set<std::string> stages = {"dpll", "heuristics", "watched", "cdcl", "portfolio"};
    if (path.empty() || !stages.count(stage))
      refuse("give --stage dpll|heuristics|watched|cdcl|portfolio, and a DIMACS file");
  }

  // The text of any flag, one of your own too.
  std::string get(const std::string& name, const std::string& otherwise = "") const {
    return flags.count(name) ? flags.at(name) : otherwise;
  }
};

// No clause holds a variable twice. Unit clauses and empty clauses are kept.
struct Formula {
  int variableCount = 0;
  std::vector<Clause> clauses;

  explicit Formula(const std::string& path) {
    std::ifstream file(path);
    if (!file) refuse(path + " cannot be read");
    Clause clause;
    for (std::string line, word; std::getline(file, line);) {
      std::istringstream words(line);
      char first = 'c';
      if (words >> first) words.unget();
      if (first == '%') break;
      if (first == 'p') words >> word >> word >> variableCount;
      if (first == 'c' || first == 'p') continue;
      for (int literal; words >> literal;) {
        variableCount = std::max(variableCount, std::abs(literal));
        if (literal != 0) clause.push_back(literal);
        else add(clause), clause.clear();
      }
      if (!words.eof()) refuse(path + " cannot be read as DIMACS: " + line);
    }
    if (!clause.empty()) add(clause);
  }

 private:
  void add(const Clause& given) {
    std::set<int> seen;
    Clause distinct;
    for (int literal : given) {
      if (seen.count(-literal)) return;
      if (seen.insert(literal).second) distinct.push_back(literal);
    }
    clauses.push_back(distinct);
  }
};

// Counts the steps of a search, and writes its trace and its proof if they were asked for.
// Literals are signed. A clause is given by its literals, in any order.
class Trace {
 public:
  long long decisions = 0, propagations = 0, conflicts = 0, moves = 0, restarts = 0;

  explicit Trace(const Options& options) : learns(options.stage == "cdcl") {
    if (options.flags.count("trace")) file.open(options.get("trace"));
    if (options.flags.count("proof")) proof.open(options.get("proof"));
    if (!file || !proof) refuse("the trace or the proof cannot be written");
    write("satladder-trace 1");
    write("stage", options.stage);
    if (!options.heuristic.empty()) write("option heuristic", options.heuristic);
  }

  // Opens a new level, and makes the literal true.
  void decide(int literal) {
    if (literal == -refuted) refuted = 0;
    else {
      decisions++;
      if (!learns) negatedDecisions.push_back(-literal);
    }
    write("decide", literal);
  }

  // Makes the literal true, because all others of the clause `reason` are false.
  void propagate(int literal, const Clause& reason) {
    propagations++;
    write("propagate", literal, reason);
  }

  void pure(int literal) { write("pure", literal); }

  // Every literal of the clause is false. Report the last conflict of an UNSAT search too.
  void conflict(const Clause& clause) {
    conflicts++;
    write("conflict", clause);
    if (negatedDecisions.empty()) return;
    prove(negatedDecisions);
    refuted = -negatedDecisions.back();
    negatedDecisions.pop_back();
  }

  // Frees every literal above this level.
  void backtrack(int level) { write("backtrack", level); }

  // After a backtrack: makes the negation of the refuted decision true.
  void flip(int literal) {
    refuted = 0;
    write("flip", literal);
  }

  void watch(const Clause& clause, int literal) { write("watch", clause, literal); }

  // The clause stops watching the literal `from`, and watches `to`.
  void move(const Clause& clause, int from, int to) {
    moves++;
    write("move", clause, from, to);
  }

  void learn(const Clause& clause) {
    write("learn", clause);
    prove(clause);
  }

  // Report its backtrack as well.
  void restart() {
    restarts++;
    write("restart");
  }

  // The trace's `delete`, which is a reserved word here.
  void remove(const Clause& clause) { write("delete", clause); }

  // `run` calls this.
  void end(Status status) {
    write("answer", status == SAT ? "SAT" : status == UNSAT ? "UNSAT" : "UNKNOWN");
    if (status == UNSAT) prove({});
  }

 private:
  std::ofstream file, proof;
  bool learns;
  // For the proof of stages 1 to 3: the decisions with an untried value, and the one just refuted.
  Clause negatedDecisions;
  int refuted = 0;

  template <class Word>
  void put(const Word& word) { file << ' ' << word; }

  void put(const Clause& clause) {
    file << " (";
    for (size_t index = 0; index < clause.size(); index++) file << (index ? " " : "") << clause[index];
    file << ')';
  }

  // Each line is flushed, so that a crash loses none.
  template <class... Words>
  void write(const char* name, const Words&... words) {
    if (!file.is_open()) return;
    file << name;
    (put(words), ...);
    file << std::endl;
  }

  void prove(const Clause& clause) {
    if (!proof.is_open()) return;
    for (int literal : clause) proof << literal << ' ';
    proof << "0\n";
  }
};

// Runs a stage, and answers as the SAT Competition asks.
inline int run(int count, char** words, Answer solve(const Formula&, const Options&, Trace&),
               Answer watch(const Formula&, const Options&)) {
  const Options options(count, words);
  const Formula formula(options.path);
  Trace trace(options);
  const Answer answer = options.stage == "portfolio" ? watch(formula, options) : solve(formula, options, trace);
  trace.end(answer.status);
  std::cout << "c decisions: " << trace.decisions << "\nc propagations: " << trace.propagations
            << "\nc conflicts: " << trace.conflicts << "\nc moves: " << trace.moves
            << "\nc restarts: " << trace.restarts << "\n";
  if (answer.status != SAT) {
    std::cout << (answer.status == UNSAT ? "s UNSATISFIABLE\n" : "s UNKNOWN\n");
    return answer.status;
  }
  const std::set<int> literals(answer.model.begin(), answer.model.end());
  std::cout << "s SATISFIABLE\nv";
  for (int variable = 1; variable <= formula.variableCount; variable++)
    std::cout << ' ' << (literals.count(variable) ? variable : -variable);
  std::cout << " 0\n";
  return SAT;
}
