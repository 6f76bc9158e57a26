package operators

import "math/rand/v2"

// MutationOf returns the [Mutation] that calls f. It is given the problem as decode
// returns it, such as route.Decode or [Undecoded], and its parameters.
//
// The parameters are a struct, which may be empty. Each field is an int, a float64
// or a bool, and is described by tags:
//
//	type Params struct {
//		MostTries int `default:"3" min:"1" max:"100" doc:"how often to try"`
//	}
//
// Users then set it as most-tries. A struct that cannot be described so is a mistake
// in the program, and panics.
func MutationOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, Genome, T, *rand.Rand) Genome) Operator {
	return typed(spec, decode, func(p P, params T) Mutation {
		return func(g Genome, rng *rand.Rand) Genome { return f(p, g, params, rng) }
	})
}

// InitializerOf is [MutationOf] for an [Initializer].
func InitializerOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, T, *rand.Rand) Genome) Operator {
	return typed(spec, decode, func(p P, params T) Initializer {
		return func(rng *rand.Rand) Genome { return f(p, params, rng) }
	})
}

// CrossoverOf is [MutationOf] for a [Crossover].
func CrossoverOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, []Genome, T, *rand.Rand) Genome) Operator {
	return typed(spec, decode, func(p P, params T) Crossover {
		return func(parents []Genome, rng *rand.Rand) Genome { return f(p, parents, params, rng) }
	})
}

// LocalSearchOf is [MutationOf] for a [LocalSearch].
func LocalSearchOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, Genome, T, *rand.Rand) []Genome) Operator {
	return typed(spec, decode, func(p P, params T) LocalSearch {
		return func(g Genome, rng *rand.Rand) []Genome { return f(p, g, params, rng) }
	})
}

// FitnessOf is [MutationOf] for a [Fitness].
func FitnessOf[P, T any](spec Spec, decode func(Problem) (P, error), f func(P, Genome, T, *rand.Rand) (Score, error)) Operator {
	return typed(spec, decode, func(p P, params T) Fitness {
		return func(g Genome, rng *rand.Rand) (Score, error) { return f(p, g, params, rng) }
	})
}

// FormatterOf is [MutationOf] for a [Formatter].
func FormatterOf[P any](spec Spec, decode func(Problem) (P, error), f func(P, Genome) string) Operator {
	return typed(spec, decode, func(p P, _ struct{}) Formatter {
		return func(g Genome) string { return f(p, g) }
	})
}

// ProblemOf returns the [Statement] that calls f. Input is the file that a run's
// configuration names, if any.
func ProblemOf[T any](spec Spec, f func(input []byte, params T) (Problem, error)) Operator {
	return typed(spec, Undecoded, func(p Problem, params T) Statement {
		return func() (Problem, error) { return f(p.Data, params) }
	})
}

// Undecoded is the decoder for an operator that reads no problem's data.
func Undecoded(p Problem) (Problem, error) { return p, nil }

func typed[P, T any, F Func](spec Spec, decode func(Problem) (P, error), build func(P, T) F) Operator {
	spec.Params = describe[T]()
	return DefineFor(decode, spec, func(p P, params Params) F { return build(p, fill[T](spec.Params, params)) })
}
