problem: bowl
plugins: [../go/plugin]
set: {problem.dimensions: 4}
