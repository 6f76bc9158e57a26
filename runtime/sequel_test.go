package runtime_test

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// breeders returns the two ways to cross, mutate and score.
func breeders(crossoverRate, mutationRate float64) map[string]agents.Algorithm {
	anyone := func(_ *agents.Cell, pool []agents.Agent) agents.Draw {
		return func(rng *rand.Rand) int { return rng.IntN(len(pool)) }
	}
	r := agents.Reproduction{CrossoverRate: crossoverRate, MutationRate: mutationRate}
	reproduce := agents.Step(func(c *agents.Cell) agents.Step {
		c.Exchange("mate")
		return func(c *agents.Cell) agents.Step {
			return r.Breed(c, c.Individual, c.Received()[0].Agents[0].Individual, func(c *agents.Cell, child operators.Individual) agents.Step {
				c.Individual = child
				return nil
			})
		}
	})
	return map[string]agents.Algorithm{
		"breeding":     {Protocols: []agents.Protocol{agents.Breeding{Select: anyone, Parents: 2, CrossoverRate: crossoverRate, MutationRate: mutationRate}}, Roles: r.Roles()},
		"reproduction": {Protocols: []agents.Protocol{reproduce}, Roles: r.Roles()},
	}
}

func TestBreedingTakesOneRoundTrip(t *testing.T) {
	for name, algorithm := range breeders(1, 1) {
		c := &counting{Provider: startPlugin(t, "all")}
		cfg := config()
		cfg.Algorithm, cfg.Providers, cfg.Workers, cfg.Limits.Generations = algorithm, []operators.Provider{c}, 1, 3
		mustRun(t, cfg)
		// A child that is a copy takes another mutation.
		if whole := slices.DeleteFunc(c.batches, func(calls int) bool { return calls < cfg.Topology.Len()/2 }); len(whole) != 1+3 {
			t.Errorf("%s: 3 generations took the batches %v", name, whole)
		}
	}
}

func TestSequelsChangeNothing(t *testing.T) {
	all, some, scorer := startPlugin(t, "all"), startPlugin(t, "variation"), startPlugin(t, "fitness")
	for name, algorithm := range breeders(0.7, 0.5) {
		var want runtime.Result
		for i, providers := range [][]operators.Provider{{variation, fitness}, {all}, {some, scorer}} {
			cfg := config()
			if name == "breeding" { // the other needs a neighbour that is up
				cfg.Faults.Failure = 0.05
			}
			cfg.Algorithm, cfg.Providers, cfg.Census, cfg.Limits.Generations = algorithm, providers, true, 30
			got := mustRun(t, cfg)
			if i == 0 {
				want = got
			}
			if got.Digest() != want.Digest() || got.Evaluations != want.Evaluations || !maps.Equal(got.Census.Improved, want.Census.Improved) {
				t.Errorf("%s: the run with providers %d differs", name, i)
			}
		}
	}
}

func TestASequelIsBlamedAsAnyCall(t *testing.T) {
	for role, spoil := range map[string]func(runtime.Config) runtime.Config{
		"crossover": func(cfg runtime.Config) runtime.Config {
			return with(cfg, agents.RoleCrossover, operators.Crossover(func([]operators.Genome, *rand.Rand) operators.Genome { return operators.Genome{} }))
		},
		"mutation": func(cfg runtime.Config) runtime.Config {
			return with(cfg, agents.RoleMutation, operators.Mutation(func(operators.Genome, *rand.Rand) operators.Genome { panic(errors.ErrUnsupported) }))
		},
	} {
		for name, algorithm := range breeders(1, 1) {
			cfg := spoil(config())
			cfg.Algorithm, cfg.Workers = algorithm, 1
			cfg.Providers[0] = &counting{Provider: cfg.Providers[0]} // which is not known to be in this process
			if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), role+` "own"`) {
				t.Errorf("%s: a faulty %s gives %v", name, role, err)
			}
		}
	}
}

// Each mutation here turns one parent into the other, so the cell gives up on a child whose scoring it has
// foreseen. The seed of that call then goes to the protocol's next.
func TestASequelAnswersOnlyForItsOwnGenome(t *testing.T) {
	flipFirst := func(g operators.Genome, _ *rand.Rand) operators.Genome {
		g = g.Clone()
		g.Ints[0] ^= 1
		return g
	}
	scoreAnother := func(c *agents.Cell, _ operators.Individual) agents.Step {
		asked := randomBits(operators.NewRand(uint64(c.Agent().Cell)))
		c.Evaluate(asked)
		return func(c *agents.Cell) agents.Step {
			if !c.Offspring()[0].Genome.Equal(asked) {
				c.Fail(errors.New("it was given the score of another genome"))
			}
			return nil
		}
	}
	r := agents.Reproduction{MutationRate: 1}
	breed := agents.Step(func(c *agents.Cell) agents.Step {
		return r.Breed(c, c.Individual, operators.Individual{Genome: flipFirst(c.Genome, nil)}, scoreAnother)
	})

	cfg := with(config(), agents.RoleMutation, operators.Mutation(flipFirst))
	cfg.Algorithm = agents.Algorithm{Protocols: []agents.Protocol{breed}, Roles: r.Roles()}
	cfg.Providers[0] = &counting{Provider: cfg.Providers[0]} // which is not known to be in this process
	cfg.Workers = 1
	mustRun(t, cfg)
}
