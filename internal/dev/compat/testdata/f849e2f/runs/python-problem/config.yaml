version: 1
problem: split
input:
  path: ../../inputs/weights.txt
  sha256: 27d1258aaa272b5615dfef5c0cbe09db87be1179373a5bedc91e97e9c5b8aa00
preset: tuned
algorithm: maga
topology: ring:6
schedule: sync
seed: 1
limits:
  generations: 4
plugins:
  - path: ../../python/plugin.py
    sha256: ac925f53b659f42a228720047ed74f04090acc452ea2a171090fe39b3521372f
operators:
  competition: mix
  crossover: mix
  fitness: difference
  initializer: toss
  local-search: moves
  mutation: move
set:
  elitist: true
  extremes: wave
  learning: wave
  mutation.rate: 0.2
  pc: 0.02
  pm: 1
