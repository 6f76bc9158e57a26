package job

import (
	"maps"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A usage counts the offspring of the operators that the user has chosen, so that no conclusion is drawn
// about one that had hardly a hand in the run.
type usage struct {
	offspring   map[string]int // by role
	evaluations int            // in the generations that have been counted
	before      int            // the evaluations up to the latest of those
}

// watchUsage has a run count the offspring of each role whose operator is not the default. It returns nil if there is none.
func (j *Job) watchUsage(cfg *runtime.Config) *usage {
	u := &usage{offspring: make(map[string]int)}
	for _, role := range j.Roles() {
		varies := role.Kind != operators.KindFitness && role.Kind != operators.KindInitializer
		if varies && j.Config.Operators[role.Name] != j.defaultOperator(role) {
			u.offspring[role.Name] = 0
		}
	}
	if len(u.offspring) == 0 {
		return nil
	}
	if cfg.From != nil {
		u.before = cfg.From.Evaluations
	}
	observe := cfg.Observe
	cfg.Census = true
	cfg.Observe = func(g runtime.Generation) error {
		u.count(g)
		return observe(g)
	}
	return u
}

func (u *usage) count(g runtime.Generation) {
	if g.Number > 0 {
		u.evaluations += g.Evaluations - u.before
	}
	u.before = g.Evaluations
	for role := range u.offspring {
		u.offspring[role] += g.Census.Offspring[role]
	}
}

// remarkOnUsage names each chosen operator that had a hand in under a twentieth of the evaluations. The usage may be nil.
func (j *Job) remarkOnUsage(u *usage) {
	if u == nil {
		return
	}
	for _, role := range slices.Sorted(maps.Keys(u.offspring)) {
		if n := u.offspring[role]; 20*n < u.evaluations {
			j.remarkf("the %s %q had a hand in only %s of %s, so the result says little about it; raise its rate, or choose another --algorithm than %s",
				role, j.Config.Operators[role], textpage.Grouped(n), textpage.Counted(u.evaluations, "evaluation"), j.Config.Algorithm)
		}
	}
}
