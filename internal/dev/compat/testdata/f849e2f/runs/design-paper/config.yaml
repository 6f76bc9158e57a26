version: 1
problem: design
network:
  path: ../../inputs/cables.csv
  sha256: 8f2f9c5ae6e51548c0085c618b1fa8c9000caa137f68158bc733e604af53e0ac
design:
  cost: cost
  capacity: capacity
  flow: flow
  length: length
  link-reliability: 0.95
  min-reliability: 0.5
  amplifier-cost: 6
  amplifier-span: 15
preset: paper
algorithm: mampc
topology: complete:6
schedule: sync
seed: 1
limits:
  generations: 4
operators:
  crossover: diagonal
  fitness: cost-delay
  initializer: random-bits
  local-search: bit-flips
  mutation: bit-flip
set:
  climbs: 2
  elitist: false
  fitness.exact: 50000
  fitness.samples: 16384
  local-search.tries: 1
  mutation.rate: 0.02
  parents: 3
  pc: 0.9
  pm: 1
