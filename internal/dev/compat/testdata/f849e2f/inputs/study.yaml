title: A ring or a complete graph?
problem: route
network: grid.csv
route: {from: 1, to: 42, minimize: cost}
preset: paper
limits: {evaluations: 60}
seeds: 2
grid:
  topology: ["ring:4", "complete:4"]
