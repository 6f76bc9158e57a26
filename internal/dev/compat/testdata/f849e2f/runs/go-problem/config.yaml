version: 1
problem: bowl
preset: tuned
algorithm: maga
topology: ring:6
schedule: sync
seed: 1
limits:
  generations: 4
plugins:
  - path: ../../go/plugin
    sha256: 57b6d3e6bba8831e4683cb21e722549c85abfea15c21a2af8445fc7065b21941
operators:
  competition: midpoint
  crossover: midpoint
  fitness: height
  initializer: scatter
  local-search: shrink
  mutation: shift
set:
  elitist: true
  extremes: wave
  learning: wave
  pc: 0.02
  pm: 1
  problem.dimensions: 4
