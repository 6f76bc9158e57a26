package agents_test

import (
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/operators"
)

// A Port has no Foresee, so it gets each call of a birth on its own.
func TestPortIsAskedForEachCall(t *testing.T) {
	r := agents.Reproduction{CrossoverRate: 1}
	breed := agents.Step(func(c *agents.Cell) agents.Step {
		return r.Breed(c, c.Individual, individual(9), func(c *agents.Cell, child operators.Individual) agents.Step {
			c.Individual = child
			return nil
		})
	})
	got := runLine(breed, []int32{5}, []int32{7}, inOrder)
	if got.Calls[0] != "crossover 5 9"+"fitness 7" || got.Final[0] != 7 {
		t.Errorf("got %v after %q", got.Final, got.Calls)
	}
}

// A lonePort is that of a cell which has no neighbour and calls no operator.
type lonePort struct{ agents.Port }

func (lonePort) Report(agents.Report) bool { return true }

func TestPortRefusesAModel(t *testing.T) {
	life := agents.Model{Spec: models.Operators().Specs()[0]}
	plan, err := agents.NewPlan(life.Algorithm(agents.Sync), 1, agents.Sync, agents.Faults{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() {
		if err, ok := recover().(*agents.ProtocolError); !ok || !strings.Contains(err.Error(), "use runtime.Run") {
			t.Errorf("got %v", err)
		}
	}()
	agents.NewMachine(agents.Site{Parent: -1}, plan, lonePort{}).Start()
}
