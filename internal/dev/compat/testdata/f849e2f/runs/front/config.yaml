version: 1
problem: route
network:
  path: ../../inputs/grid.csv
  sha256: a4b8eff0727822756470299bae519a4ebddf404157f90a8b2cbb124c07942d8f
nodes:
  path: ../../inputs/corners.csv
  sha256: 9c50b41c21ee52291909c9cd059121905bcb64bea657ed2036c3e0b2005a88f7
route:
  from: "1"
  to: "42"
  minimize: [cost, delay]
preset: tuned
algorithm: mospea
topology: ring:6
schedule: new-random
loss: 0.1
delay: 1
failure: 0.1
downtime: 2
seed: 1
limits:
  generations: 4
operators:
  crossover: shared-nodes
  fitness: route-sum
  initializer: random-path
  mutation: detour
set:
  elitist: true
  migration: 0.02
  mutation.reach: 256
  mutation.span: 16384
  mutation.straighten: 0.9
  niche: smaller
  pc: 0.02
  pm: 1
