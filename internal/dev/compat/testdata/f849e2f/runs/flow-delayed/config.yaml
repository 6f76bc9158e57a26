version: 1
problem: flow
network:
  path: ../../inputs/grid.csv
  sha256: a4b8eff0727822756470299bae519a4ebddf404157f90a8b2cbb124c07942d8f
flow:
  from: ["1"]
  to: ["42"]
  cost: cost
  capacity: capacity
preset: paper
algorithm: priga
topology: ring:6
schedule: sync
delay: 1
seed: 1
limits:
  generations: 4
operators:
  crossover: pmx
  fitness: flow-sum
  initializer: random-permutation
  mutation: swap
set:
  elitist: false
  extremes: wave
  pc: 0.9
  pm: 0.02
