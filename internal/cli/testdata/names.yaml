problem: route
network: names.csv
route: {from: <script>, to: =1+1, minimize: km}
preset: paper
limits: {evaluations: 500}
seeds: 3
settings:
  - {name: <script>, topology: "torus:6x6"}
  - {name: =1+1, topology: "ring:9"}
