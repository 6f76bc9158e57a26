package agents

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Step is one state of a protocol. It acts on the cell, may ask for
// messages and for one operator call, and returns the step to take once all
// of those have arrived. It returns nil when the protocol is over for this
// generation. A step must not block.
type Step func(c *Cell) Step

// A Protocol is one stage of a generation. All cells share one value, so it
// holds only settings; what a cell must remember between steps goes in the
// closure of the next step, and what it must remember for longer in a [State]. A message
// must be awaited in the generation in which it is sent, or the run can have no checkpoints.
type Protocol interface {
	// Start is the protocol's first step.
	Start(c *Cell) Step
}

// Start makes a step a [Protocol].
func (s Step) Start(c *Cell) Step { return s(c) }

// A Collective is a protocol that may need all cells to speak it at once, as one does
// that has a [Wave] or that calls [Cell.Send].
type Collective interface {
	Protocol
	// InStep reports whether it does. It is then spoken once in each generation, outside
	// the turns of a [Schedule].
	InStep() bool
}

// An Algorithm is what every cell does. In generation 0 a cell takes a genome
// from the initializer. In each later one it speaks the protocols in order.
type Algorithm struct {
	// First, if not nil, is spoken in generation 0 instead, and must leave the cell with
	// a scored individual if the run has objectives.
	First     Protocol
	Protocols []Protocol
	// Roles lists the operators that the protocols call.
	Roles []operators.Role
	// Accepts, if not nil, says why the algorithm cannot solve a problem.
	Accepts func(operators.Problem) error
}

// The names of the roles that the protocols of this package call.
const (
	RoleInitializer = "initializer"
	RoleFitness     = "fitness"
	RoleCompetition = "competition"
	RoleCrossover   = "crossover"
	RoleMutation    = "mutation"
	RoleLocalSearch = "local-search"
	RoleSelection   = "selection"
	RoleAlgorithm   = "algorithm"
	RoleModel       = "model"
)

// AllRoles returns a.Roles, with the initializer unless a.First takes its place, and with
// the fitness if there is any operator but a selection or a model.
func (a Algorithm) AllRoles() []operators.Role {
	var roles []operators.Role
	if a.First == nil {
		roles = append(roles, operators.Role{Name: RoleInitializer, Kind: operators.KindInitializer})
	}
	needsScores := func(r operators.Role) bool { return r.Kind != operators.KindSelection && r.Kind != operators.KindModel }
	if len(roles) > 0 || slices.ContainsFunc(a.Roles, needsScores) {
		roles = append(roles, operators.Role{Name: RoleFitness, Kind: operators.KindFitness})
	}
	for _, role := range a.Roles {
		if !slices.Contains(roles, role) {
			roles = append(roles, role)
		}
	}
	return roles
}

// CheckRates returns an error if one of an algorithm's rates is not a
// probability.
func CheckRates(algorithm string, rates ...float64) error {
	for _, rate := range rates {
		if !(rate >= 0 && rate <= 1) {
			return fmt.Errorf("%s's rates are probabilities from 0 to 1, not %v", algorithm, rate)
		}
	}
	return nil
}

// OneObjective returns the [Algorithm.Accepts] of an algorithm that cannot weigh several.
func OneObjective(algorithm string) func(operators.Problem) error {
	return func(p operators.Problem) error {
		if len(p.Objectives) > 1 {
			return fmt.Errorf("%s is for one objective, not %d", algorithm, len(p.Objectives))
		}
		return nil
	}
}
