# Copy this file to change it, and pass the copy to `satladder grade --assignment`. See docs/assignments.md.
version: 1
kind: ladder
stage: portfolio
title: "Assignment 5: a portfolio of processes"

# This stage needs no suites. Its workers follow scripts, which are drawn from the public and the secret seed.
exercises:
  seeds: { correctness: 12 }
  backoff: { correctness: 18 }
  watcher: { correctness: 70 }
