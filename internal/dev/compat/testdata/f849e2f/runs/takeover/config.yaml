version: 1
problem: takeover
takeover:
  selection: tournament
  runs: 2
topology: ring:40
schedule: sync
seed: 1
limits:
  generations: 4
