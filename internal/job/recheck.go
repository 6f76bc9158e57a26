package job

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A judge calls the fitness once the run is over, past any cache.
type judge struct {
	job     *Job
	session operators.Session
}

// review scores the answer of a run again, and estimates it if the fitness is noisy.
func (j *Job) review(ctx context.Context, run runtime.Result) {
	if len(run.Solutions) == 0 || j.isFailure(run.Solutions[0].Violation) || !j.hasUsersFitness() && !j.Config.Noisy {
		return
	}
	session, err := j.fitness().Provider().Open(ctx, j.run.Problem, []operators.Choice{j.run.Operators[agents.RoleFitness]})
	if err != nil {
		j.remarkf("the answer could not be scored again: %v", err)
		return
	}
	defer session.Close()
	judge := judge{j, session}
	if run.FirstSeed != 0 { // a checkpoint of the first release does not have it
		judge.recheck(ctx, run)
	}
	if j.Config.Noisy {
		j.estimates = judge.estimate(ctx, run)
	}
}

// score returns a genome's, as a run holds it.
func (jd judge) score(ctx context.Context, g operators.Genome, seed uint64) (operators.Score, error) {
	replies, err := jd.session.Do(ctx, []operators.Call{{Parents: []operators.Genome{g}, Seed: seed}})
	if err != nil {
		return nil, err
	}
	score, err := jd.read(replies[0])
	if own := jd.job.run.Problem.Violation; own != nil {
		score = slices.Clone(score)
		for i := range score {
			score[i].Violation += own(g)
		}
	}
	return score, err
}

func (jd judge) read(r operators.Reply) (operators.Score, error) {
	if r.Err == nil && len(r.Scores) != 1 {
		r.Err = errors.New("it returned no score")
	}
	if r.Err != nil {
		return nil, r.Err
	}
	p := jd.job.run.Problem
	if err := p.CheckScore(r.Scores[0]); err != nil {
		return nil, err
	}
	return p.Minimised(r.Scores[0]), nil
}

// recheck tells by two calls, each made alone, whether the fitness depends on more than its genome.
func (jd judge) recheck(ctx context.Context, run runtime.Result) {
	j, answer := jd.job, run.Solutions[0].Individual
	var failure error
	again := func(g operators.Genome, seed uint64) string {
		j.finalCalls++
		score, err := jd.score(ctx, g, seed)
		failure = err
		if err != nil && ctx.Err() == nil && !j.Config.Noisy {
			j.notef("the fitness failed when it was called again for a solution that it had scored, so the answer is unconfirmed: %v", err)
		}
		return j.wordScore(score)
	}
	otherSeed := operators.NewRand(run.FirstSeed).Uint64()
	inRun := j.wordScore(answer.Score)
	fresh := again(answer.Genome, otherSeed)
	if failure != nil || fresh == inRun && j.Config.Noisy {
		return
	}
	if fresh == inRun {
		// The answer is right, which leaves a call for one that may have been given another's score.
		other := j.suspect(run)
		inRun = j.wordScore(other.Score)
		fresh = again(other.Genome, otherSeed)
		if fresh != inRun && failure == nil {
			j.distrust(fmt.Sprintf("the answer's value holds, but another solution scored %s in the run and %s when it was scored alone", inRun, fresh))
		}
		return
	}

	switch same := again(answer.Genome, run.FirstSeed); {
	case failure != nil, same == inRun && j.Config.Noisy:
	case same == inRun:
		j.unrepeatable = j.cache != nil
		j.notef("the fitness is noisy: the answer scored %s, and %s with another seed. Its value is the luckiest of many draws; give --noisy, and no cache, for a fresh estimate",
			inRun, fresh)
	case same == fresh:
		j.distrust(fmt.Sprintf("the answer scored %s in the run, but %s twice when it was scored alone", inRun, fresh))
	default:
		j.unrepeatable = true
		remedy := "Have it draw only from the random source that it is given, or from VICINITY_SEED in a command"
		if !j.Config.Noisy {
			remedy += "; and give --noisy for a fresh estimate, since the answer's value is the luckiest of many draws"
		}
		if j.cache != nil {
			remedy += ", with no cache"
		}
		j.notef("the fitness is noisy and unseeded, so the run cannot be repeated: with one seed the answer scored %s and then %s. %s", inRun, same, remedy)
	}
}

// suspect returns the individual that is most likely to have a score that is not its own: one that tied with the answer,
// or else the best other that has lived on.
func (j *Job) suspect(run runtime.Result) operators.Individual {
	answer := run.Solutions[0].Individual
	if run.Tied.Score != nil {
		return run.Tied
	}
	others := slices.DeleteFunc(slices.Clone(run.Population), func(ind operators.Individual) bool {
		return ind.Genome.Equal(answer.Genome) || j.isFailure(ind.Score[0].Violation)
	})
	if len(others) == 0 {
		return answer
	}
	return slices.MinFunc(others, func(a, b operators.Individual) int { return a.Score.Compare(b.Score) })
}

func (j *Job) distrust(evidence string) {
	j.unrepeatable = true
	j.notef("the run cannot be trusted, nor repeated: %s. The fitness may be unsafe in threads, as when calls share a variable or a file; "+
		"give --workers 1, or let each call have its own. If it is noisy instead, give --noisy", evidence)
}

// wordScore writes a score so that two read alike only if they are the same.
func (j *Job) wordScore(s operators.Score) string {
	var points []string
	for _, p := range s {
		var words []string
		for _, v := range j.kind.Shown(p.Objectives) {
			words = append(words, result.Rounded(v, 17))
		}
		point := strings.Join(words, ", ")
		if p.Violation > 0 {
			point += " with the violation " + result.Rounded(p.Violation, 17)
		}
		points = append(points, point)
	}
	if len(s) == 1 && len(s[0].Objectives) == 1 {
		return points[0]
	}
	return fmt.Sprintf("(%s)", strings.Join(points, "; "))
}
