# A configuration as a person writes one: short forms, relative paths, and most things left to the defaults.
problem: route
network: grid.csv
nodes: corners.csv
route: {from: corner 1, to: 42, minimize: cost, limits: {delay: 130}}
topology: ring:8
set: {pc: 0.5, learning: local}
seed: 7
limits: {evaluations: 150}
