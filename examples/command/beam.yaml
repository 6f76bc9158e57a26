command: [python3, beam.py]
variables:
  weld: {min: 0.125, max: 2}
  length: {min: 0.1, max: 10}
  height: {min: 0.1, max: 10}
  width: {min: 0.1, max: 2}
minimize: [cost]
constraints:
  shear: {max: 13600}
  bending: {max: 30000}
  deflection: {max: 0.25}
  buckling: {min: 6000}
  overhang: {max: 0}
limits: {evaluations: 1000}
