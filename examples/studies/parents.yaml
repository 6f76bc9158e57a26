title: MA-MPC with 2, 3, 5 and 7 parents
problem: design
network: ../design/oladele-10-links.csv
nodes: ../design/oladele-10-nodes.csv
preset: paper
limits: {evaluations: 100000}
seeds: 30
tolerance: 0.05
grid:
  set.parents: [2, 3, 5, 7]
