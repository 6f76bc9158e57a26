# grid.csv is from: vicinity generate grid --width 12 --height 12 --seed 1
title: MAGA against message loss
problem: route
network: grid.csv
route: {from: 1, to: 144, minimize: cost}
preset: paper
limits: {evaluations: 20000}
seeds: 30
tolerance: 0.05
grid:
  loss: [0, 0.25, 0.5, 0.75, 0.9, 1]
