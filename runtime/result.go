package runtime

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// A Generation is the state of a run once every cell has finished the
// generation of that number. Its slices must not be modified.
type Generation struct {
	Number      int
	Evaluations int                    // so far, this generation included
	Population  []operators.Individual // by cell; each is zero in a run that has none
	// States holds each cell's values of the Fields that the algorithm declares, and is nil if there are none.
	// An agents.State finds its own part in them.
	States []operators.Values
	Fields operators.Fields
	// Solutions are the best that have been scored so far, whether or not
	// they lived on: one for a single objective, otherwise those that no
	// other dominates. They are infeasible only if nothing feasible has
	// been found.
	Solutions pareto.Set
	// ImprovedAt is the evaluations up to the latest generation that changed the solutions, and FirstSeed the
	// seed with which the first of them was scored, or 0 if that is not known.
	ImprovedAt int
	FirstSeed  uint64
	// Tied is another genome that was given the score of the first solution in the same generation, if [Scoring.Sparing]
	// is set and there was one. That is how it shows when calls of a fitness disturb each other. A checkpoint leaves it out.
	Tied operators.Individual
	// Failures counts the evaluations so far that [Scoring.Tolerant] has made infeasible, and FirstFailure words the first.
	Failures     int
	FirstFailure string
	// Messages lists what was sent, by sender and then in order of sending,
	// if [Config.Trace] is set.
	Messages []Hop
	// Census counts what the cells did in this generation, if [Config.Census] is set.
	Census Census
}

// A Hop records that a message was sent from one cell to another.
type Hop struct {
	From, To int
	Kind     string
	Lost     bool
}

// A Result is the last generation of a run, and why it is the last. Its
// Population is nil if the run ended before generation 0 did, or if
// [Config.SolutionsOnly] has left it on a host that is lost.
type Result struct {
	Generation
	Stopped Reason
	// Discarded counts the evaluations that this process has made for later generations, which depends on timing.
	Discarded int
}

// A Reason says why a run ended.
type Reason string

// The reasons why a run ends.
const (
	GenerationLimit Reason = "generations"
	EvaluationLimit Reason = "evaluations"
	TimeLimit       Reason = "time"
	// Stalled ends a run that has only an evaluation limit, and that has
	// scored nothing for a thousand generations more than its faults explain.
	Stalled     Reason = "stalled"
	Interrupted Reason = "interrupted"
	Failed      Reason = "failed"
)

// Digest returns a SHA-256 hash of every cell's genome and score, and of its state if it has one. Two runs are
// the same run if their last generations have the same digest.
func (g Generation) Digest() string {
	h := sha256.New()
	var buf []byte
	word := func(v uint64) { buf = binary.LittleEndian.AppendUint64(buf, v) }
	floats := func(vs ...float64) {
		word(uint64(len(vs)))
		for _, v := range vs {
			word(math.Float64bits(v))
		}
	}
	for cell, ind := range g.Population {
		buf = buf[:0]
		word(uint64(len(ind.Genome.Ints)))
		for _, v := range ind.Genome.Ints {
			buf = binary.LittleEndian.AppendUint32(buf, uint32(v))
		}
		floats(ind.Genome.Reals...)
		word(uint64(len(ind.Score)))
		for _, p := range ind.Score {
			floats(p.Objectives...)
			floats(p.Violation)
		}
		if g.States != nil {
			floats(g.States[cell]...)
		}
		h.Write(buf)
	}
	return hex.EncodeToString(h.Sum(nil))
}
