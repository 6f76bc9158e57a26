package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/cache"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// settleDirections applies the configuration's maximize to the problem, and gives the job's kind the problem's directions.
func (j *Job) settleDirections() error {
	p := &j.run.Problem
	for _, name := range j.Config.Maximize {
		switch {
		case !slices.Contains(p.Objectives, name):
			return suggest.Unknown("--maximize", "objective", name, p.Objectives)
		case slices.Contains(p.Maximize, name):
		case !j.kind.Stated && (j.ownFitness() || j.kind.Maximised != nil):
			return fmt.Errorf("--maximize: the operators of a %s are made for its own directions; leave it out, or give it with a --fitness of your own", j.kind.Name)
		default:
			p.Maximize = append(slices.Clip(p.Maximize), name)
			j.reversed = true
		}
	}
	j.kind = j.kind.Maximising(p.Objectives, p.Maximize)
	return nil
}

// fitness returns the chosen one.
func (j *Job) fitness() catalog.Entry {
	e, _ := j.catalog.Find(j.Config.Operators[agents.RoleFitness])
	return e
}

// hasUsersFitness reports whether a search is scored by anything but a stock fitness, which is fast and never fails.
func (j *Job) hasUsersFitness() bool {
	if j.search == nil {
		return false
	}
	e := j.fitness()
	return e.Name != "" && (!j.catalog.IsStock(e) || j.place.Extension.HasOperator(e.Name))
}

// settleScoring says how the run treats its fitness, and puts any cache in front of that.
func (j *Job) settleScoring() error {
	cfg := &j.Config
	switch {
	case cfg.OnError != "" && cfg.OnError != config.Stop && cfg.OnError != config.Infeasible:
		return suggest.Unknown("--on-error", "choice", cfg.OnError, []string{config.Infeasible, config.Stop})
	case cfg.Cache && cfg.Noisy:
		return errors.New("a cache would keep one draw of a noisy fitness for ever; leave out cache or noisy")
	}
	j.run.Scoring = runtime.Scoring{Tolerant: cfg.OnError == config.Infeasible, Sparing: j.hasUsersFitness(), Batched: j.place.Batched}
	switch {
	case !cfg.Cache:
	case j.place.Hosts != nil:
		j.remarkf("hosts have no cache, so the fitness is called for every evaluation")
	default:
		j.addCache()
	}
	return nil
}

func (j *Job) addCache() {
	fitness := j.fitness().Spec
	isFitness := func(s operators.Spec) bool { return s.Name == fitness.Name }
	i := slices.IndexFunc(j.run.Providers, func(p operators.Provider) bool { return slices.ContainsFunc(p.Specs(), isFitness) })
	if i < 0 { // the algorithm scores nothing
		return
	}
	whole := j.run.Providers[i]
	j.cache = cache.New(whole, fitness, j.run.Scoring.Tolerant)
	j.cache.Batched = j.place.Batched
	j.run.Providers[i] = catalog.Offering(whole, slices.DeleteFunc(slices.Clone(whole.Specs()), isFitness))
	j.run.Providers = append(j.run.Providers, j.cache)
}

// KeepCache has a prepared job's cache, if it has one, begin with the calls in a file, and add its own to them.
func (j *Job) KeepCache(path string) error {
	if j.cache == nil {
		return nil
	}
	return j.cache.Keep(path)
}

// isFailure reports whether a violation stands for a call of the fitness that has failed.
func (j *Job) isFailure(violation float64) bool {
	return violation >= j.run.Problem.Failed()[0].Violation
}

var errFailing = errors.New("nearly every evaluation has failed")

// checkFailures returns an error if a run that tolerates them has little else.
func checkFailures(g runtime.Generation, isLast bool) error {
	const enough = 100
	nearlyAll := g.Evaluations >= enough && 20*g.Failures >= 19*g.Evaluations
	all := isLast && g.Failures > 0 && g.Failures == g.Evaluations
	if !nearlyAll && !all {
		return nil
	}
	return fmt.Errorf("%w, %s of %s, so the run is stopped; mend the fitness, or narrow the variables. The first failure was in %s",
		errFailing, textpage.Grouped(g.Failures), textpage.Grouped(g.Evaluations), g.FirstFailure)
}

// withRemedy adds to the error of a run the option that would have let it go on, if the fitness is to blame.
func (j *Job) withRemedy(err error) error {
	// A host's error is only a text.
	if err == nil || j.run.Scoring.Tolerant || !j.hasUsersFitness() || !strings.Contains(err.Error(), fmt.Sprintf("%q", j.fitness().Name)) {
		return err
	}
	return fmt.Errorf("%w\nTo count such a solution as infeasible and go on, give --on-error infeasible, or on-error: infeasible in the configuration", err)
}

// addScoring adds to a result what the run's fitness has been through.
func (j *Job) addScoring(r *result.Result, run runtime.Result) {
	r.Maximize = j.run.Problem.Maximize
	r.Repeatable = r.Repeatable && !j.unrepeatable
	if run.Failures > 0 {
		r.Failures = &result.Failures{Count: run.Failures, First: run.FirstFailure}
		j.notef("%s of the %s failed, and counted as infeasible. The first failure was in %s",
			textpage.Grouped(run.Failures), textpage.Counted(run.Evaluations, "evaluation"), run.FirstFailure)
	}
	switch {
	case j.cache != nil:
		calls, full := j.cache.Calls()
		r.FitnessCalls = calls + j.finalCalls
		if full {
			j.remarkf("the cache has filled its %d MB, so later genomes may have been scored more than once", cache.MostBytes>>20)
		}
	case j.hasUsersFitness():
		r.FitnessCalls = run.Evaluations + run.Discarded + j.finalCalls
	}
}
