problem: knapsack
plugins: [knapsack.py]
input: items.csv
seed: 1
limits:
  evaluations: 5000
set:
  fitness.capacity: 20
