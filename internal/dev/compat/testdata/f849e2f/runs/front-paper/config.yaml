version: 1
problem: route
network:
  path: ../../inputs/grid.csv
  sha256: a4b8eff0727822756470299bae519a4ebddf404157f90a8b2cbb124c07942d8f
route:
  from: "1"
  to: "42"
  minimize: [cost, delay]
preset: paper
algorithm: mospea
topology: complete:6
schedule: sync
seed: 1
limits:
  generations: 4
operators:
  crossover: common-node
  fitness: route-sum
  initializer: depth-first-path
  mutation: depth-first-tail
set:
  elitist: false
  niche: larger
  pc: 0.7
  pm: 0.2
