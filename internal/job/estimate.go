package job

import (
	"cmp"
	"context"
	"math"
	goruntime "runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A candidate is a genome with fresh samples of a noisy fitness.
type candidate struct {
	genome  operators.Genome
	samples []operators.Point
	failed  int   // calls that gave no sample
	cause   error // of the last of those
}

// estimate returns the candidates that are reported in place of a run's solutions, or nil if it cannot. The samples
// that are reported have had no part in choosing one answer, and so have none of its luck.
func (jd judge) estimate(ctx context.Context, run runtime.Result) []*candidate {
	const fewest, most, evaluationsPerSample = 5, 30, 50
	samples := min(max(run.Evaluations/evaluationsPerSample, fewest), most)
	var chosen []*candidate
	if len(jd.job.Objectives()) == 1 {
		chosen = jd.race(ctx, jd.job.contenders(run), samples)
	} else {
		for _, i := range front.Thin(run.Solutions.Objectives(), cmp.Or(jd.job.Config.Front.MostSolutions, samples)) {
			chosen = append(chosen, &candidate{genome: run.Solutions[i].Genome})
		}
	}
	for _, c := range chosen {
		c.samples, c.failed = nil, 0
	}
	jd.sample(ctx, chosen, samples)
	cause := cmp.Or(ctx.Err(), chosen[0].cause)
	chosen = slices.DeleteFunc(chosen, func(c *candidate) bool { return len(c.samples) < 2 })
	if ctx.Err() != nil || len(chosen) == 0 {
		jd.job.notef("the answer could not be estimated afresh, so its value is the luckiest of many draws: %v", cause)
		return nil
	}
	jd.job.noteMisses(chosen, run.Solutions[0].Violation == 0)
	return chosen
}

// noteMisses says what the means of some candidates leave out.
func (j *Job) noteMisses(chosen []*candidate, wasFeasible bool) {
	calls, failed, infeasible := 0, 0, 0
	for _, c := range chosen {
		calls += len(c.samples) + c.failed
		failed += c.failed
		for _, p := range c.samples {
			if p.Violation > 0 {
				infeasible++
			}
		}
	}
	if failed > 0 {
		j.notef("%d of the %d fresh samples of the answer failed, and its estimate is of the others", failed, calls)
	}
	if infeasible > 0 && wasFeasible {
		j.notef("a constraint is noisy: %d of the %d fresh samples of the answer break it, and it is feasible only if at least half do not. "+
			"The search drifts to where a lucky draw passes, so tighten the limit, or have the fitness average several draws", infeasible, calls)
	}
}

// contenders returns the run's answer, the centre of its last population if it has one, and that population from its best.
func (j *Job) contenders(run runtime.Result) (all []*candidate) {
	genomes := []operators.Genome{run.Solutions[0].Genome}
	if centre, ok := centre(j.run.Problem, run.Population); ok {
		genomes = append(genomes, centre)
	}
	for _, ind := range slices.SortedStableFunc(slices.Values(run.Population), func(a, b operators.Individual) int { return a.Score.Compare(b.Score) }) {
		genomes = append(genomes, ind.Genome)
	}
	const most = 16
	for _, g := range genomes {
		if len(all) < most && !slices.ContainsFunc(all, func(c *candidate) bool { return c.genome.Equal(g) }) {
			all = append(all, &candidate{genome: g})
		}
	}
	return all
}

// centre returns the median of each real gene. Noise scatters a population around an optimum, and so that is often nearer.
func centre(p operators.Problem, population []operators.Individual) (operators.Genome, bool) {
	if p.Encoding != operators.Reals || p.Length == 0 {
		return operators.Genome{}, false
	}
	g := operators.Genome{Reals: make([]float64, p.Length)}
	genes := make([]float64, len(population))
	for i := range g.Reals {
		for cell, ind := range population {
			genes[cell] = ind.Genome.Reals[i]
		}
		slices.Sort(genes)
		g.Reals[i] = genes[len(genes)/2]
	}
	return g, p.CheckGenome(g) == nil
}

// race returns the best of some candidates, by successive halving with about so many samples in each round.
func (jd judge) race(ctx context.Context, field []*candidate, samples int) []*candidate {
	field = field[:min(len(field), samples)]
	for len(field) > 1 {
		jd.sample(ctx, field, (2*samples)/len(field))
		slices.SortStableFunc(field, func(a, b *candidate) int {
			return cmp.Or(cmp.Compare(a.failed, b.failed), a.mean().Compare(b.mean()))
		})
		field = field[:len(field)/2]
	}
	return field
}

// sample gives each candidate some more, side by side. A call that fails gives none.
func (jd judge) sample(ctx context.Context, candidates []*candidate, each int) {
	j := jd.job
	scores := make([]operators.Score, each*len(candidates))
	errs := make([]error, len(scores))
	var calls errgroup.Group
	calls.SetLimit(cmp.Or(j.place.Workers, goruntime.GOMAXPROCS(0)))
	for i := range scores {
		j.finalCalls++
		seed := operators.NewRand(j.Config.Seed, math.MaxUint64, uint64(j.finalCalls)).Uint64()
		calls.Go(func() error {
			scores[i], errs[i] = jd.score(ctx, candidates[i/each].genome, seed)
			return nil
		})
	}
	_ = calls.Wait() // none returns an error
	for i, s := range scores {
		if c := candidates[i/each]; s == nil {
			c.failed++
			c.cause = errs[i]
		} else {
			c.samples = append(c.samples, slices.MinFunc(s, operators.Point.Compare))
		}
	}
}

// mean returns that of the samples' objectives, with the median of their violations, since a mean of those would be
// above 0 for any one that is. Without samples it is worse than all others.
func (c *candidate) mean() operators.Point {
	if len(c.samples) == 0 {
		return operators.Point{Violation: math.Inf(1)}
	}
	var mean operators.Point
	for k := range c.samples[0].Objectives {
		m, _, _ := c.interval(k)
		mean.Objectives = append(mean.Objectives, m)
	}
	var violations []float64
	for _, p := range c.samples {
		violations = append(violations, p.Violation)
	}
	slices.Sort(violations)
	mean.Violation = violations[(len(violations)-1)/2]
	return mean
}

func (c *candidate) interval(objective int) (mean, low, high float64) {
	values := make([]float64, len(c.samples))
	for i, p := range c.samples {
		values[i] = p.Objectives[objective]
	}
	return stats.MeanInterval(values)
}

// estimated returns the candidates that no other dominates, by their means.
func (j *Job) estimated() (set pareto.Set) {
	for _, c := range j.estimates {
		set = set.With(operators.Individual{Genome: c.genome, Score: operators.Score{c.mean()}})
	}
	return set
}

// estimateOf returns that of a genome, or nil if it has none.
func (j *Job) estimateOf(g operators.Genome) *result.Estimate {
	i := slices.IndexFunc(j.estimates, func(c *candidate) bool { return c.genome.Equal(g) })
	if i < 0 {
		return nil
	}
	c := j.estimates[i]
	var lows, highs []float64
	for k := range c.samples[0].Objectives {
		_, low, high := c.interval(k)
		lows = append(lows, low)
		highs = append(highs, high)
	}
	e := &result.Estimate{Samples: len(c.samples), Low: j.kind.Shown(lows), High: j.kind.Shown(highs)}
	for k := range e.Low {
		e.Low[k], e.High[k] = min(e.Low[k], e.High[k]), max(e.Low[k], e.High[k])
	}
	return e
}
