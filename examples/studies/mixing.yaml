# Where does slow mixing win? Each population has 100 cells, and never restarts.
# cities.csv has 600 points, drawn uniformly in a square.
title: Ring, torus, small world and panmictic
set: {patience: 0}
seeds: 20
instances:
  - {name: tour, problem: tsp, network: cities.csv, algorithm: memetic, limits: {evaluations: 10000}}
  - {name: mmdp, problem: mmdp, algorithm: cga, limits: {evaluations: 100000}}
  - {name: rastrigin, problem: bbob, set: {problem.function: 15}, algorithm: cga, limits: {evaluations: 50000}}
  - {name: schaffer, problem: bbob, set: {problem.function: 17}, algorithm: cga, limits: {evaluations: 50000}}
  - {name: gallagher, problem: bbob, set: {problem.function: 21}, algorithm: cga, limits: {evaluations: 50000}}
settings:
  - {name: ring, topology: "ring:100"}
  - {name: torus, topology: "torus:10x10"}
  - {name: small world, topology: "smallworld:100"}
  - {name: panmictic, topology: "complete:100"}
