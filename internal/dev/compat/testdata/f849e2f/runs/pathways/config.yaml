version: 1
problem: route
network:
  path: ../../inputs/pathways.txt
  sha256: 51018f71a1d80b5a6e493604a595983e23e2fe2c10ca0a02770c7c85aa8d6cb7
route:
  from: "42"
  to: "1"
  minimize: [traversal_time]
preset: tuned
algorithm: maga
topology: ring:6
schedule: sync
seed: 1
limits:
  generations: 4
operators:
  competition: borrow
  crossover: shared-nodes
  fitness: route-sum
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
