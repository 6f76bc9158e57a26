# An infection that lasts one generation is bond percolation, whose threshold on the square lattice is 1/2. Below it an
# epidemic soon dies out, and above it one soon sweeps the lattice. So it lasts longest at the threshold.
title: The epidemic threshold
model: sir
topology: torus:48x48
set: {model.recovery: 1, model.infected: 5}
seeds: 30
grid:
  set.model.infection: [0.38, 0.42, 0.46, 0.5, 0.54, 0.58, 0.62]
