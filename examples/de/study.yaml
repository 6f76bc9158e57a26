title: Differential evolution beside MAGA
problem: rastrigin
plugins: [../rastrigin/rastrigin]
limits: {evaluations: 20000}
seeds: 10
target: 0.01
settings:
  - {name: maga, algorithm: maga}
  - {name: de, algorithm: cellular-de, plugins: [../rastrigin/rastrigin, de]}
