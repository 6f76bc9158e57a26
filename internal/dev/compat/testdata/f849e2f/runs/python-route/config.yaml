version: 1
problem: route
network:
  path: ../../inputs/grid.csv
  sha256: a4b8eff0727822756470299bae519a4ebddf404157f90a8b2cbb124c07942d8f
route:
  from: "1"
  to: "42"
  minimize: [cost]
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
  competition: borrow
  crossover: shared-nodes
  fitness: dearest
  initializer: random-path
  local-search: detours
  mutation: detour
set:
  competition.reach: 64
  competition.span: 128
  competition.straighten: 0.5
  elitist: true
  extremes: wave
  learning: wave
  local-search.reach: 64
  local-search.span: 1024
  local-search.straighten: 0.5
  local-search.tries: 8
  mutation.reach: 64
  mutation.span: 1024
  mutation.straighten: 0.5
  pc: 0.02
  pm: 0.9
