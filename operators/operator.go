package operators

import "math/rand/v2"

// An Initializer returns a random genome.
type Initializer func(rng *rand.Rand) Genome

// A Crossover returns one child of its parents: the one that takes after the
// first. An algorithm that wants the siblings too calls it again with the
// same seed and the parents rotated.
type Crossover func(parents []Genome, rng *rand.Rand) Genome

// A Mutation returns a changed copy of g.
type Mutation func(g Genome, rng *rand.Rand) Genome

// Tries returns the local search that proposes n mutants, less any that are
// unchanged.
func (f Mutation) Tries(n int) LocalSearch {
	return func(g Genome, rng *rand.Rand) (near []Genome) {
		for range n {
			if m := f(g, rng); !m.Equal(g) {
				near = append(near, m)
			}
		}
		return near
	}
}

// A LocalSearch proposes genomes near g, or none. It does not choose among
// them: the run's fitness operator scores each one, so that every evaluation
// is counted and the search follows whichever objective the run has.
type LocalSearch func(g Genome, rng *rand.Rand) []Genome

// A Fitness scores g. An error ends the run.
type Fitness func(g Genome, rng *rand.Rand) (Score, error)

// A Statement returns a problem that a plugin brings. The problem is given the
// statement's name, and the operators whose [Spec.Problem] is that name are its
// defaults.
type Statement func() (Problem, error)

// A Formatter returns the solution that g stands for, for people to read.
type Formatter func(g Genome) string

// Func is the set of function types that an operator can have.
type Func interface {
	Initializer | Crossover | Mutation | LocalSearch | Fitness | Statement | Formatter | Selection | rule | Model
	kind() Kind
	apply(*task)
}

// An Operator is a function with a description. Make one with [MutationOf] or its like.
type Operator struct {
	spec  Spec
	build func(Problem, Params) (applyFunc, error)
}

type applyFunc func(*task)

// Define returns the operator that spec describes. Build is called once for
// each run, with a value for every parameter, and returns the function that
// does the work. That function's type sets the operator's kind.
func Define[F Func](spec Spec, build func(Problem, Params) (F, error)) Operator {
	var zero F
	spec.Kind = zero.kind()
	return Operator{spec, func(p Problem, params Params) (applyFunc, error) {
		f, err := build(p, params)
		return f.apply, err
	}}
}

// DefineFor is [Define] for an operator that needs the problem as decode returns
// it, such as route.Decode, and that cannot fail to be built after that.
//
// Deprecated: Use [MutationOf] or its like, or [Define] for an operator that prepares something once for a run.
func DefineFor[P any, F Func](decode func(Problem) (P, error), spec Spec, build func(P, Params) F) Operator {
	return Define(spec, func(encoded Problem, params Params) (F, error) {
		p, err := decode(encoded)
		if err != nil {
			return nil, err
		}
		return build(p, params), nil
	})
}

// Plain is [Define] for a function that needs no problem and no parameters.
//
// Deprecated: Use [MutationOf] or its like, with [Undecoded] and struct{}.
func Plain[F Func](spec Spec, f F) Operator {
	return Define(spec, func(Problem, Params) (F, error) { return f, nil })
}

func (Initializer) kind() Kind { return KindInitializer }
func (Crossover) kind() Kind   { return KindCrossover }
func (Mutation) kind() Kind    { return KindMutation }
func (LocalSearch) kind() Kind { return KindLocalSearch }
func (Fitness) kind() Kind     { return KindFitness }
func (Statement) kind() Kind   { return KindProblem }
func (Formatter) kind() Kind   { return KindFormatter }

func (f Statement) apply(t *task) {
	p, err := f()
	if err != nil {
		t.reply.Err = err
		return
	}
	t.reply.Problem = &p
}

func (f Formatter) apply(t *task)   { t.reply.Text = f(t.parents[0]) }
func (f Initializer) apply(t *task) { t.setChild(f(t.rng)) }
func (f Crossover) apply(t *task)   { t.setChild(f(t.parents, t.rng)) }
func (f Mutation) apply(t *task)    { t.setChild(f(t.parents[0], t.rng)) }
func (f LocalSearch) apply(t *task) { t.reply.Genomes = f(t.parents[0], t.rng) }

func (f Fitness) apply(t *task) {
	score, err := f(t.parents[0], t.rng)
	if err != nil {
		t.reply.Err = err
		return
	}
	t.addScore(score)
}
