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
preset: tuned
algorithm: priga
topology: ring:4
schedule: sync
seed: 1
limits:
  generations: 4
plugins:
  - path: ../../go/plugin
    sha256: 57b6d3e6bba8831e4683cb21e722549c85abfea15c21a2af8445fc7065b21941
operators:
  crossover: merge-paths
  fitness: few-arcs
  initializer: random-flow
  mutation: reroute
set:
  elitist: true
  extremes: wave
  migration: 1
  mutation.detours: 3
  mutation.reach: 128
  mutation.span: 1024
  mutation.straighten: 0.5
  pc: 0.2
  pm: 1
