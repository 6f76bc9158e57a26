package runtime_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/agents/mospea"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

func changeAfterSending(c *agents.Cell) agents.Step {
	c.Genome = c.Genome.Clone()
	c.Exchange("show")
	c.Genome.Ints[0] ^= 1
	return nil
}

func changeAtTheNextStep(c *agents.Cell) agents.Step {
	numbers := []float64{1}
	c.Tell(0, "count", numbers...)
	return func(*agents.Cell) agents.Step {
		numbers[0]++
		return nil
	}
}

func changeANeighbour(c *agents.Cell) agents.Step {
	c.Exchange("peek")
	return func(c *agents.Cell) agents.Step {
		if c.Agent().Cell == 11 && c.Generation() == 3 {
			c.Received()[0].Agents[0].Score[0].Objectives[0]--
		}
		return nil
	}
}

func changeInPlace(c *agents.Cell) agents.Step {
	c.Genome.Ints[0] ^= 1
	return nil
}

func TestCheckNamesTheProtocolThatChangesWhatOthersHold(t *testing.T) {
	for _, c := range []struct {
		step     agents.Step
		schedule agents.Schedule
		want     string
	}{
		{changeAfterSending, agents.Sync, `protocol runtime_test.changeAfterSending: it changed the message "show" after it had been sent`},
		{changeAtTheNextStep, agents.Sync, `protocol runtime_test.changeAtTheNextStep: it changed the message "count" after`},
		{changeANeighbour, agents.Sync, `generation 3, cell 11: protocol runtime_test.changeANeighbour: it changed the message "peek" that a neighbour had sent`},
		{changeANeighbour, agents.NewRandom, `generation 3, cell 11: protocol runtime_test.changeANeighbour: it changed the message "state"`},
		{changeInPlace, agents.Sync, `protocol runtime_test.changeInPlace: it changed an individual that observers had been given`},
	} {
		cfg := config()
		cfg.Algorithm.Protocols = []agents.Protocol{agents.Mutation{Rate: 1}, c.step, agents.Mutation{Rate: 1}}
		cfg.Check, cfg.Schedule = true, c.schedule
		if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestCheckNamesTheOperatorThatChangesItsInput(t *testing.T) {
	cfg := with(config(), agents.RoleMutation, operators.Mutation(func(g operators.Genome, _ *rand.Rand) operators.Genome {
		g.Ints[0] ^= 1
		return g
	}))
	cfg.Check = true
	if _, err := runtime.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), `mutation "own" (in-process) failed: it changed its input`) {
		t.Errorf("got %v", err)
	}
}

func TestCheckPassesTheStockAlgorithmsUnchanged(t *testing.T) {
	for i, algorithm := range []agents.Algorithm{maga.New(maga.Paper()), mospea.New(mospea.Paper()), priga.New(priga.Tuned()), mampc.New(mampc.Tuned())} {
		for _, schedule := range []agents.Schedule{agents.Sync, agents.Uniform} {
			cfg := with(config(), agents.RoleFitness, operators.Fitness(halves))
			cfg.Problem.Objectives, cfg.Limits.Generations = []string{"zeros", "weight"}, 4
			cfg.Algorithm, cfg.Schedule, cfg.Faults = algorithm, schedule, someFaults[1]
			want := mustRun(t, cfg).Digest()
			cfg.Check = true
			if mustRun(t, cfg).Digest() != want {
				t.Errorf("algorithm %d, %s: the check changes the run", i, schedule)
			}
		}
	}
}
