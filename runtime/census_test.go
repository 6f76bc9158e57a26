package runtime_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// The only operator copies its better parent, so an individual is its founder's first, and none
// improves on its parents.
func TestFoundersFollowTheGenes(t *testing.T) {
	cfg := with(config(), agents.RoleCompetition, operators.Crossover(func(p []operators.Genome, _ *rand.Rand) operators.Genome { return p[1] }))
	cfg.Providers = append(cfg.Providers, operators.Set{operators.Plain(operators.Spec{Name: "ones"},
		operators.Fitness(func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
			return operators.Cost(float64(mix(g.Ints))), nil
		}))})
	cfg.Operators[agents.RoleFitness] = operators.Choice{Name: "ones"}
	cfg.Algorithm.Protocols, cfg.Census = []agents.Protocol{agents.Competition{}}, true
	var first []operators.Individual
	cfg.Observe = func(g runtime.Generation) error {
		if g.Number == 0 {
			first = g.Population
		}
		for cell, ind := range g.Population {
			if !slices.Equal(ind.Genome.Ints, first[ind.Founder].Genome.Ints) {
				t.Errorf("generation %d: cell %d does not descend from cell %d", g.Number, cell, ind.Founder)
			}
		}
		if n := g.Census.Improved[agents.RoleCompetition]; n != 0 {
			t.Errorf("%d copies count as improvements", n)
		}
		return nil
	}
	mustRun(t, cfg)
}

func TestCensusAgreesWithTraceAndEvaluations(t *testing.T) {
	cfg := config()
	cfg.Algorithm, cfg.Faults.Loss, cfg.Census, cfg.Trace = maga.New(maga.Paper()), 0.2, true, true
	evaluations, improved := 0, 0
	cfg.Observe = func(g runtime.Generation) error {
		for _, n := range g.Census.Offspring {
			evaluations += n
		}
		improved += g.Census.Improved[agents.RoleMutation]
		left := g.Census
		for _, m := range g.Messages {
			if left.Messages[m.Kind]--; m.Lost {
				left.Lost--
			}
		}
		for kind, n := range left.Messages {
			if n != 0 || left.Lost != 0 || evaluations != g.Evaluations {
				t.Errorf("generation %d: the census is out by %d of %s, %d lost and %d evaluations", g.Number, n, kind, left.Lost, evaluations-g.Evaluations)
			}
		}
		return nil
	}
	if mustRun(t, cfg); improved == 0 {
		t.Error("no mutant improved")
	}
}

func TestCensusFollowsEachDraft(t *testing.T) {
	// Every draft ends as a genome of zeros, which improves on nothing. One is thrown away, and one genome is the rule's own.
	rule := ruleOf(func(_ operators.Problem, c *learnerCell, _ struct{}, rng *rand.Rand) error {
		switch c.Step {
		case 0:
			for _, n := range c.Neighbours {
				c.Draft(operators.KindCrossover, c.Genome, n.Genome)
			}
		case 1:
			for _, draft := range c.Offspring[1:] {
				c.Call(operators.KindMutation, draft.Genome)
			}
			c.Call(operators.KindMutation, randomBits(rng))
		}
		return nil
	})
	cfg := with(ruledBy(operators.Set{rule}), agents.RoleMutation, operators.Mutation(func(operators.Genome, *rand.Rand) operators.Genome {
		return operators.Genome{Ints: make([]int32, bits)}
	}))
	cfg.Operators[agents.RoleCrossover] = operators.Choice{Name: "fresh"}
	fresh := operators.Crossover(func(_ []operators.Genome, rng *rand.Rand) operators.Genome { return randomBits(rng) })
	cfg.Providers = append(cfg.Providers, operators.Set{rule, operators.Plain(operators.Spec{Name: "fresh"}, fresh)})
	cfg.Census = true
	got := mustRun(t, cfg).Census
	if got.Offspring[agents.RoleCrossover] != 3*20 || got.Offspring[agents.RoleMutation] != 4*20 || len(got.Improved) > 0 {
		t.Errorf("got %+v", got)
	}
}
