# Copy this file to change it, and pass the copy to `satladder grade --assignment`. See docs/assignments.md.
version: 1
kind: ladder
stage: heuristics
title: "Assignment 2: branching heuristics"

# A whole search is stopped after this many conflicts.
conflicts: 20

# Each entry gives so many public copies, which `check` runs too, and so many hidden ones from the secret seed.
suites:
  # For the drills, which try one exercise by itself.
  drills:
    - { family: random, parameters: { variables: 20, ratio: 4 }, public: 2, hidden: 3 }
    - { family: random, parameters: { variables: 12, width: 5, ratio: 12 }, public: 1, hidden: 1 }
    - { family: colouring, parameters: { vertices: 8, degree: 4 }, public: 1, hidden: 1 }
  # For whole searches.
  searches:
    - { family: random, parameters: { variables: 24 }, public: 2, hidden: 2 }
    - { family: planted, parameters: { variables: 24 }, public: 1, hidden: 1 }
    - { family: pigeonhole, parameters: { holes: 4 }, public: 1, hidden: 1 }
    - { family: parity, parameters: { bits: 5 }, public: 1, hidden: 1 }
    - { family: long-clauses, parameters: { variables: 16, clauses: 30, width: 8 }, public: 1, hidden: 1 }

# The points of each exercise. A budget is the steps that its check of efficiency allows for each unit of the task.
exercises:
  unscored: { correctness: 10 }
  best-k: { correctness: 16, efficiency: 4, budget: 50 }
  tally: { correctness: 18, efficiency: 2, budget: 15 }
  counting: { correctness: 12, efficiency: 3, budget: 30 }
  jeroslow-wang: { correctness: 14, efficiency: 3, budget: 30 }
  moms: { correctness: 15, efficiency: 3, budget: 30 }
