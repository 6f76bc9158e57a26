problem: knapsack
seed: 1
limits: {generations: 2}
