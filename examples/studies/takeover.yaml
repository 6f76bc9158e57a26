title: Takeover by topology and schedule
problem: takeover
takeover: {selection: tournament}
seeds: 30
grid:
  topology: [ring:256, islands:16x16, torus:16x16, moore:16x16, smallworld:256, scalefree:256, complete:256]
  schedule: [sync, line, fixed-random, new-random, uniform]
