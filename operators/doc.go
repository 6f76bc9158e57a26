// Package operators defines what every other part of Vicinity exchanges:
// genomes, scores, problems, and the operators that make and score genomes.
//
// An operator is an [Initializer], a [Crossover], a [Mutation], a [LocalSearch],
// a [Selection] or a [Fitness], or it is the rule of a whole algorithm; see [AlgorithmOf].
// The model of a simulation is an operator too, which package model makes.
// A plugin that brings a whole problem also has a [Statement], and may
// have a [Formatter]. [MutationOf] and its like make an operator out of one function
// with typed parameters, and [Define] is the general form beneath them.
//
// A [Set] of operators runs in this process, and the same set
// runs in a plugin when it is handed to plugins.Serve.
//
// Operators are pure. They draw only from the random source that they are
// given, never modify a genome that they are given, and may be called from
// several goroutines at once. A seed fixes a run only if they keep to this.
package operators
