# Learning is local, so that there is no election for a fault to break.
# grid.csv is from: vicinity generate grid --width 12 --height 12 --seed 1
title: MAGA against message loss and delay
problem: route
network: grid.csv
route: {from: 1, to: 144, minimize: cost}
preset: paper
set: {learning: local}
limits: {evaluations: 20000}
seeds: 30
tolerance: 0.05
settings:
  - {name: no fault}
  - {name: loss 0.25, loss: 0.25}
  - {name: loss 0.5, loss: 0.5}
  - {name: loss 0.75, loss: 0.75}
  - {name: loss 1, loss: 1}
  - {name: delay 1, delay: 1}
  - {name: delay 4, delay: 4}
  - {name: delay 16, delay: 16}
