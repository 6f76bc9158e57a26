package operators

import (
	"context"
	"errors"
	"fmt"
)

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
	// whole batch failed, and is a [*CallError] if one call is to blame. Do may be called from
	// several goroutines at once, and must not keep the calls, whose memory is used again.
	Do(ctx context.Context, calls []Call) ([]Reply, error)
	// Close releases the operators.
	Close() error
}

// A CallError is the failure of a batch by the fault of one call, such as one that ends a plugin's
// process. The session goes on, and the other calls can be made again without it.
type CallError struct {
	Index int // of the call in its batch
	Err   error
}

func (e *CallError) Error() string { return e.Err.Error() }

func (e *CallError) Unwrap() error { return e.Err }

// A Call applies one operator once. Its reply depends on nothing else.
type Call struct {
	// Operator is an index into the session's choices.
	Operator int
	// Parents holds those of a crossover, and one genome for a mutation, a local
	// search, a fitness or a formatter.
	Parents []Genome
	// Cell is what an algorithm updates, Pool what a selection chooses from, and Scene what a model is shown.
	// A batch that has a scene has nothing but scenes, for one model.
	Cell  *Cell[Values]
	Pool  *Pool
	Scene *Scene
	// Seed seeds the operator's random source.
	Seed uint64
	// Score asks for the new genomes to be scored by the session's fitness,
	// which saves a round trip. A session is free to leave them unscored.
	Score bool
	// Echo asks for the inputs back, to see whether the operator changed them.
	Echo bool
	// Then, if not nil, is a call without parents that is to be made on the one child of this one, which saves another
	// round trip. A session is free to leave it out, and must if it is to the fitness and the child equals a parent of the first call.
	Then *Call
}

// Inputs returns the memory that the call lends its operator. That is the parents; or the genomes of a cell or
// a pool, then the state of each neighbour, and last the numbers of all their scores as one genome.
func (c Call) Inputs() []Genome {
	var known []Individual
	switch {
	case c.Cell != nil:
		known = c.Cell.Individuals()
	case c.Pool != nil:
		known = c.Pool.Individuals
	default:
		return c.Parents
	}
	var inputs []Genome
	var scores Genome
	for _, ind := range known {
		inputs = append(inputs, ind.Genome)
		for _, p := range ind.Score {
			scores.Reals = append(scores.Reals, p.Objectives...)
			scores.Reals = append(scores.Reals, p.Violation)
		}
	}
	if c.Cell != nil {
		for _, n := range c.Cell.Neighbours {
			inputs = append(inputs, Genome{Reals: n.State})
		}
	}
	return append(inputs, scores)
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
	// Problem is a statement's, and Text a formatter's.
	Problem *Problem
	Text    string
	// Update is an algorithm's, Selected a selection's, and Outcome a model's.
	Update   *Update
	Selected []int
	Outcome  Values
	// Parents are the call's [Call.Inputs] after the operator has run, if it asked for them.
	Parents []Genome
	// Then is the reply to the call's, if that was made.
	Then *Reply
	// Err is the operator's failure or, if there are Genomes, the failure
	// to score them.
	Err error
}

// Apply opens one operator of a provider, and makes the calls to it. A reply that is an
// error is returned as such.
func Apply(ctx context.Context, from Provider, p Problem, operator Choice, calls ...Call) ([]Reply, error) {
	s, err := from.Open(ctx, p, []Choice{operator})
	if err != nil {
		return nil, err
	}
	defer s.Close()
	replies, err := s.Do(ctx, calls)
	for i := 0; i < len(replies) && err == nil; i++ {
		err = replies[i].Err
	}
	return replies, err
}

// State returns the problem of a provider's [Statement]. Input is the file that it reads.
func State(ctx context.Context, from Provider, statement Choice, input []byte) (Problem, error) {
	replies, err := Apply(ctx, from, Problem{Name: statement.Name, Data: input}, statement, Call{})
	if err != nil {
		return Problem{}, err
	}
	if replies[0].Problem == nil {
		return Problem{}, errors.New("it returned no problem")
	}
	p, err := replies[0].Problem.withVariables()
	p.Name = statement.Name
	switch {
	case err != nil:
		return Problem{}, err
	case p.Encoding == "":
		return Problem{}, fmt.Errorf("it gives no encoding; give %q, %q or %q, or variables", Bits, Permutation, Reals)
	case len(p.Objectives) == 0:
		return Problem{}, errors.New("it names no objective; name at least one")
	case p.Length < 0:
		return Problem{}, fmt.Errorf("it gives a length of %d; give the number of genes", p.Length)
	case !(p.Min <= p.Max):
		return Problem{}, fmt.Errorf("it gives a min of %v and a max of %v; give both, with the max above the min", p.Min, p.Max)
	}
	return p, p.checkKnown()
}
