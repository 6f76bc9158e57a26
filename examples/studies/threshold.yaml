# An infection that lasts one generation is bond percolation, whose threshold on the square lattice is 1/2.
title: The epidemic threshold
model: sir
set: {model.recovery: 1, model.infected: 8}
seeds: 30
grid:
  topology: [torus:32x32, torus:64x64]
  set.model.infection: [0.40, 0.43, 0.46, 0.49, 0.52, 0.55, 0.58, 0.61]
