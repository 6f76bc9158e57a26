package runtime_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/agents/mospea"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

type learner struct {
	Wins  int `min:"0"`
	Trail []float64
}

type learnerCell = operators.Cell[learner]

// learn uses all that a rule can: it crosses with its most successful neighbour, mutates the draft,
// flips a bit by itself, and keeps the best.
func learn(_ operators.Problem, c *learnerCell, _ struct{}, rng *rand.Rand) error {
	switch c.Step {
	case 0:
		mate := c.Genome
		if len(c.Neighbours) > 0 {
			mate = slices.MaxFunc(c.Neighbours, func(a, b operators.Neighbour[learner]) int { return a.State.Wins - b.State.Wins }).Genome
		}
		c.Draft(operators.KindCrossover, c.Genome, mate)
	case 1:
		c.Call(operators.KindMutation, c.Offspring[0].Genome)
		c.Evaluate(flip(c.Genome, rng), flip(c.Genome, rng))
	default:
		for _, child := range c.Offspring {
			if child.Score.Compare(c.Score) < 0 {
				c.Individual = child
				c.State.Wins++
				c.State.Trail = append(c.State.Trail, float64(c.Generation))
			}
		}
	}
	return nil
}

func ruleOf(f func(operators.Problem, *learnerCell, struct{}, *rand.Rand) error) operators.Operator {
	spec := operators.Spec{Name: "learn", Calls: []operators.Kind{operators.KindCrossover, operators.KindMutation}}
	return operators.AlgorithmOf(spec, operators.Undecoded, f)
}

// selectWorst is a selection whose effect is easy to see.
func selectWorst(_ operators.Problem, pool operators.Pool, _ struct{}, _ *rand.Rand) []int {
	worst := 0
	for i, member := range pool.Individuals {
		if member.Score.Compare(pool.Individuals[worst].Score) > 0 {
			worst = i
		}
	}
	return slices.Repeat([]int{worst}, pool.Count)
}

var decisions = operators.Set{ruleOf(learn), operators.SelectionOf(operators.Spec{Name: "worst"}, operators.Undecoded, selectWorst)}

// ruledBy returns a run of the algorithm named learn that a provider offers.
func ruledBy(p operators.Provider) runtime.Config {
	cfg := config()
	cfg.Algorithm = agents.Rule{Spec: p.Specs()[0]}.Algorithm()
	cfg.Operators[agents.RoleAlgorithm] = operators.Choice{Name: "learn"}
	cfg.Providers = append(cfg.Providers, p)
	return cfg
}

func TestRuleSearchesAndIsCounted(t *testing.T) {
	cfg := ruledBy(decisions)
	cfg.Limits.Generations, cfg.Census = 40, true
	result := mustRun(t, cfg)
	// The best of as many random genomes has about nine zeros.
	if best := result.Solutions[0].Objectives[0]; best > 1 {
		t.Errorf("the best has %v zeros", best)
	}
	if want := 20 + 40*20*3; result.Evaluations != want {
		t.Errorf("%d evaluations are counted, want %d", result.Evaluations, want)
	}
	if got := result.Census.Offspring; got[agents.RoleCrossover] != 20 || got[agents.RoleMutation] != 20 || got[agents.RoleFitness] != 40 {
		t.Errorf("the last generation's offspring are %v", got)
	}
}

func TestRuleGivesOneRunWhereverItIs(t *testing.T) {
	plugin := startPlugin(t, "decisions")
	for _, schedule := range agents.Schedules()[:5] {
		for _, faults := range someFaults {
			own, served := ruledBy(decisions), ruledBy(plugin)
			own.Schedule, own.Faults, own.Check = schedule, faults, true
			served.Schedule, served.Faults, served.Census = schedule, faults, true
			if resumed(t, served) != mustRun(t, own).Digest() {
				t.Errorf("%s, %+v: the plugin's run differs", schedule, faults)
			}
		}
	}
}

func TestFaultyRulesAreNamed(t *testing.T) {
	for want, fault := range map[string]func(*learnerCell) error{
		`failed: no luck`:                          func(*learnerCell) error { return errors.New("no luck") },
		`the field "wins" must be from 0`:          func(c *learnerCell) error { c.State.Wins = -1; return nil },
		`a score of its own making`:                func(c *learnerCell) error { c.Score = operators.Cost(-1); return nil },
		`gave the fitness an invalid genome`:       func(c *learnerCell) error { c.Evaluate(operators.Genome{}); return nil },
		`it called "mutaton"; a rule can call`:     func(c *learnerCell) error { c.Call("mutaton", c.Genome); return nil },
		`it gave the cell a genome or a score`:     func(c *learnerCell) error { c.Score[0].Objectives[0]--; return nil },
		`rule_test.go`:                             func(c *learnerCell) error { c.Score.Compare(nil); return nil },
		`it asked for a local-search`:              func(c *learnerCell) error { c.Call(operators.KindLocalSearch, c.Genome); return nil },
		`gave the crossover 1 genomes, not 2`:      func(c *learnerCell) error { c.Call(operators.KindCrossover, c.Genome); return nil },
		`still asks for offspring after 100 steps`: func(c *learnerCell) error { c.Evaluate(); return nil },
		`a draft, which has no score`: func(c *learnerCell) error {
			if c.Step == 0 {
				c.Draft(operators.KindMutation, c.Genome)
			} else {
				c.Individual = c.Offspring[0]
			}
			return nil
		},
	} {
		rule := ruleOf(func(_ operators.Problem, c *learnerCell, _ struct{}, _ *rand.Rand) error {
			if c.Number != 7 || c.Generation != 2 {
				return nil
			}
			return fault(c)
		})
		_, err := runtime.Run(t.Context(), ruledBy(operators.Set{rule}))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "generation 2, cell 7: ") || !strings.Contains(err.Error(), `algorithm "learn"`) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestProtocolHasItsOwnGenomeScored(t *testing.T) {
	ones := operators.Genome{Ints: slices.Repeat([]int32{1}, bits)}
	propose := func(genome operators.Genome) agents.Step {
		return func(c *agents.Cell) agents.Step {
			c.Evaluate(genome)
			return func(c *agents.Cell) agents.Step {
				c.Individual = c.Offspring()[0]
				return nil
			}
		}
	}
	cfg := config()
	cfg.Algorithm = agents.Algorithm{Protocols: []agents.Protocol{propose(ones)}}
	if result := mustRun(t, cfg); result.Evaluations != 20*11 || result.Solutions[0].Objectives[0] != 0 || !result.Population[3].Genome.Equal(ones) {
		t.Errorf("got %d evaluations, and %v", result.Evaluations, result.Solutions)
	}

	cfg.Algorithm.Protocols[0] = propose(operators.Genome{Ints: []int32{1}})
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), "an invalid genome to be scored: it has 1 genes") {
		t.Errorf("got %v", err)
	}
}

func TestOperatorSelectsForEachAlgorithmThatSelects(t *testing.T) {
	plugin := startPlugin(t, "decisions")
	// Without variation, a population that selects its worst soon holds nothing else.
	for name, algorithm := range map[string]agents.Algorithm{
		"priga": priga.New(priga.Config{SelectByOperator: true}),
		"mampc": mampc.New(mampc.Config{Parents: 3, SelectByOperator: true}),
	} {
		cfg := config()
		cfg.Algorithm, cfg.Providers = algorithm, append(cfg.Providers, plugin)
		cfg.Operators[agents.RoleSelection] = operators.Choice{Name: "worst"}
		var worst operators.Score
		cfg.Observe = func(g runtime.Generation) error {
			if g.Number == 0 {
				worst = slices.MaxFunc(g.Population, func(a, b operators.Individual) int { return a.Score.Compare(b.Score) }).Score
			}
			return nil
		}
		for cell, ind := range mustRun(t, cfg).Population {
			if ind.Score.Compare(worst) != 0 {
				t.Errorf("%s: cell %d has %v, and the worst was %v", name, cell, ind.Score, worst)
			}
		}
	}

	for _, settings := range []mospea.Config{mospea.Paper(), {CrossoverRate: 1, Elitist: true}} {
		digest := func(selection operators.Provider) string {
			cfg := config()
			settings.SelectByOperator = selection != nil
			cfg.Algorithm, cfg.Faults = mospea.New(settings), someFaults[1]
			if selection != nil {
				cfg.Providers = append(cfg.Providers, selection)
				cfg.Operators[agents.RoleSelection] = operators.Choice{Name: "worst"}
			}
			return mustRun(t, cfg).Digest()
		}
		if got := digest(plugin); got != digest(decisions) || got == digest(nil) {
			t.Errorf("%+v: the selection has no effect, or another in a plugin", settings)
		}
	}
}

func TestWrongSelectionIsRefused(t *testing.T) {
	cfg := with(config(), agents.RoleSelection, operators.Selection(func(operators.Pool, *rand.Rand) []int { return []int{0, 5} }))
	cfg.Algorithm = priga.New(priga.Config{SelectByOperator: true})
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), `selection "own" (in-process) failed: it selected number 5, not one from 0 to 4`) {
		t.Errorf("got %v", err)
	}
}
