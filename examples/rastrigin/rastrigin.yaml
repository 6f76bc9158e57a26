problem: rastrigin
plugins: [rastrigin]
algorithm: maga
topology: torus:5x5
seed: 1
set:
  problem.dimensions: 10
