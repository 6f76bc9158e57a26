# How cooperation lasts against the temptation to defect, b, when messages are lost.
title: Temptation and loss
model: dilemma
topology: moore:20x20
limits: {generations: 40}
seeds: 4
grid:
  set.model.b: [1.1, 1.3, 1.5, 1.7, 1.9, 2.1]
  loss: [0, 0.02, 0.05, 0.1, 0.2]
