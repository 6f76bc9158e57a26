version: 1
problem: route
network:
  path: ../../../../../inputs/grid.csv
  sha256: a4b8eff0727822756470299bae519a4ebddf404157f90a8b2cbb124c07942d8f
route:
  from: "1"
  to: "42"
  minimize: [cost]
preset: paper
algorithm: maga
topology: ring:4
schedule: sync
seed: 192031468145389
limits:
  evaluations: 60
operators:
  competition: occupation
  crossover: weight-mapping
  fitness: route-sum
  initializer: random-permutation
  local-search: neighbour-based
  mutation: insertion
set:
  elitist: false
  extremes: wave
  learning: wave
  local-search.genes: 3
  pc: 0.6
  pm: 0.4
