# Three algorithms on one BBOB function of each group. Its folder ioh can be loaded into IOHanalyzer.
title: BBOB in 5 dimensions
problem: bbob
set: {problem.dimensions: 5}
limits: {evaluations: 10000}
absolute-tolerance: 1e-8
seeds: 6
grid:
  algorithm: [de-cma, de, cga]
  set.problem.function: [3, 8, 10, 17, 21]
