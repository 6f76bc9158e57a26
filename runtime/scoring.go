package runtime

import (
	"cmp"
	"errors"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// Scoring says how a run treats its fitness. The zero value suits one that is fast and never fails.
type Scoring struct {
	// Tolerant gives a genome [operators.Problem.Failed] if the fitness fails on it, returns an invalid score, or brings
	// its provider down. Otherwise that ends the run.
	Tolerant bool
	// Sparing is for a fitness that may be slow. No cell begins a generation until the run is known to need it, except
	// under [agents.Free], and slow calls are shared among the workers even if one cell has made them all.
	Sparing bool
	// Batched says that the fitness gains from long batches, however long they take.
	Batched bool
}

// inLockstep reports whether cells must wait for the observer after each generation. They know a last generation themselves.
func (cfg Config) inLockstep() bool {
	mayEnd := cfg.Limits.Evaluations > 0 || cfg.Limits.Time > 0 || cfg.Stop != nil
	return cfg.Scoring.Sparing && mayEnd && cfg.Schedule != agents.Free
}

// needed returns how many more generations a run is known to need. That is two if only evaluations can end it, and the
// next generation would have to be far larger than any before to reach them. Cells can then begin the one after it, and
// keep the workers busy while its last calls are under way.
func (r *run) needed() int {
	const growth, margin = 5, 64
	if r.Stop == nil && r.Limits.Time == 0 && r.largest > 0 && r.latest.Evaluations+growth*r.largest+margin < r.Limits.Evaluations {
		return 2
	}
	return 1
}

// tolerate reports whether the failure to score an offspring only makes that infeasible, and then makes it so.
func (g *gateway) tolerate(j *job, r *operators.Reply, err error) bool {
	_, ofSession := errors.AsType[*OperatorError](r.Err)
	if !g.tolerant || ofSession || errors.Is(err, errAbandoned) || g.cutoff.run.Err() != nil {
		return false
	}
	a := j.answer
	a.offspring[j.child].Score = g.problem.Failed()
	a.failures++
	a.cause = cmp.Or(a.cause, err.Error())
	return true
}
