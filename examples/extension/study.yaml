title: A swarm beside MAGA
problem: valley
limits: {evaluations: 20000}
seeds: 10
target: 0.01
grid:
  algorithm: [swarm, maga]
