version: 1
problem: route
network:
  path: ../../inputs/labels.gml
  sha256: 0a64680b13d3c8fb64a8cae5adb533c8ba739625f940656ad0b537b3e487052d
  node-column: label
route:
  from: "1"
  to: "41"
  minimize: [weight]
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
