# Copy this file to change it, and pass the copy to `satladder grade --assignment`. See docs/assignments.md.
version: 1
kind: ladder
stage: watched
title: "Assignment 3: watched literals"

# A whole search is stopped after this many conflicts.
conflicts: 40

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
  attach: { correctness: 15 }
  replacement: { correctness: 18, efficiency: 7, budget: 20 }
  watched-propagate: { correctness: 48, efficiency: 12, budget: 12 }
