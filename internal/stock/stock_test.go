package stock

import (
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/problem"
)

func TestKindsAgreeWithTheirInstances(t *testing.T) {
	for _, kind := range append(Problems(), Problem("of-a-plugin")) {
		instance := kind.New(new(problem.Setup))
		_, searches := instance.(problem.Search)
		_, runsItself := instance.(problem.SelfRunning)
		_, networked := instance.(problem.Networked)
		if searches == runsItself || runsItself != (kind.Experiment != nil) {
			t.Errorf("%s must run itself if it is an experiment, and otherwise be a search", kind.Name)
		}
		if networked != (kind.Network != nil) {
			t.Errorf("%s must read a network exactly if its solutions lie on one", kind.Name)
		}
		if kind.Command != nil && strings.Fields(kind.Command.Use)[0] != kind.Name {
			t.Errorf("the command of %s is %q", kind.Name, kind.Command.Use)
		}
	}
}

func TestEachProblemIsFoundByItsName(t *testing.T) {
	for _, kind := range Problems() {
		if Problem(kind.Name) != kind {
			t.Errorf("two problems are called %s", kind.Name)
		}
	}
}
