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
  min-reliability: 0.8
  amplifier-cost: 6
  amplifier-span: 15
preset: tuned
algorithm: mampc
topology: ring:4
schedule: sync
seed: 1
limits:
  generations: 4
plugins:
  - path: ../../go/plugin
    sha256: 57b6d3e6bba8831e4683cb21e722549c85abfea15c21a2af8445fc7065b21941
operators:
  crossover: diagonal
  fitness: few-links
  initializer: random-design
  local-search: rewirings
  mutation: rewire
set:
  climbs: 1
  elitist: true
  local-search.thrift: 0.75
  local-search.tries: 4
  migration: 1
  mutation.thrift: 0
  parents: 3
  pc: 0.1
  pm: 1
