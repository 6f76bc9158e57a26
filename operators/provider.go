package operators

import "context"

// A Provider offers operators. It is a [Set] in this process, or a plugin.
type Provider interface {
	// Name identifies the provider in messages.
	Name() string
	// Specs describes the operators on offer.
	Specs() []Spec
	// Open builds the chosen operators for a problem. At most one of them
	// is a fitness. Several sessions may be open at once.
	Open(ctx context.Context, p Problem, choices []Choice) (Session, error)
}

// A Choice names an operator and overrides some of its parameters.
type Choice struct {
	Name   string
	Params Params
}

// A Session is a provider's operators, built for one run.
type Session interface {
	// Do returns one reply for each call, in order. An error means that the
	// whole batch failed. Do may be called from several goroutines at once.
	Do(ctx context.Context, calls []Call) ([]Reply, error)
	// Close releases the operators.
	Close() error
}

// A Call applies one operator once. Its reply depends on nothing else.
type Call struct {
	// Operator is an index into the session's choices.
	Operator int
	// Parents is empty for an initializer, holds the parents for a
	// crossover, and holds one genome for the other kinds.
	Parents []Genome
	// Seed seeds the operator's random source.
	Seed uint64
	// Score asks for the new genomes to be scored by the session's fitness,
	// which saves a round trip. A session is free to leave them unscored.
	Score bool
}

// ScoreSeed returns the seed with which the i'th genome made by c is scored,
// whichever session does that.
func (c Call) ScoreSeed(i int) uint64 { return c.Seed + 1 + uint64(i) }

// A Reply is the outcome of a [Call].
type Reply struct {
	// Genomes are the new genomes. A fitness makes none.
	Genomes []Genome
	// Scores is empty, or holds the score of each new genome, or, from a
	// fitness, the score of its argument.
	Scores []Score
	// Err is the operator's failure or, if there are Genomes, the failure
	// to score them.
	Err error
}
