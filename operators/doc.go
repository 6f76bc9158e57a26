// Package operators defines what every other part of Vicinity exchanges:
// genomes, scores, problems, and the operators that make and score genomes.
//
// An operator is a function of one of five types: [Initializer], [Crossover],
// [Mutation], [LocalSearch] and [Fitness]. [Define] gives it a name and
// parameters. A [Set] of operators runs in this process, and the same set
// runs in a plugin when it is handed to plugins.Serve.
//
// Operators are pure. They draw only from the random source that they are
// given, never modify a genome that they are given, and may be called from
// several goroutines at once. A seed fixes a run only if they keep to this.
package operators
