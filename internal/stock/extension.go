package stock

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// An Extension is what a program adds to the stock. The zero value adds nothing.
type Extension struct {
	Operators  operators.Set
	Algorithms []agents.Definition
}

// Empty reports whether it adds nothing.
func (e Extension) Empty() bool { return len(e.Operators)+len(e.Algorithms) == 0 }

// AllOperators returns the stock ones but for those that have given way, and then the extension's.
func (e Extension) AllOperators() (all operators.Set) {
	stock := Operators()
	for i, spec := range stock.Specs() {
		displaced := e.HasOperator(spec.Name) || e.HasAlgorithm(spec.Name) || e.HasOperator(spec.Problem)
		if !displaced || !GivesWay(spec.Name) {
			all = append(all, stock[i])
		}
	}
	return append(all, e.Operators...)
}

// GivesWay is that function for a name that is not the extension's own.
func (e Extension) GivesWay(name string) bool { return GivesWay(name) && !e.HasOperator(name) }

// AllAlgorithms returns the stock ones and then the extension's. One of the extension's takes the place
// of its namesake, so that a program keeps working when a release adds an algorithm.
func (e Extension) AllAlgorithms() []agents.Definition {
	var all []agents.Definition
	for _, define := range algorithms {
		if d := define(); !e.HasAlgorithm(d.Name) {
			all = append(all, d)
		}
	}
	return append(all, e.Algorithms...)
}

// HasAlgorithm reports whether the extension itself defines one of a name.
func (e Extension) HasAlgorithm(name string) bool {
	return slices.ContainsFunc(e.Algorithms, func(d agents.Definition) bool { return d.Name == name })
}

// HasOperator reports whether the extension itself has one of a name.
func (e Extension) HasOperator(name string) bool {
	return slices.ContainsFunc(e.Operators.Specs(), func(s operators.Spec) bool { return s.Name == name })
}

// Check returns an error if a user could not choose each part of the extension by its name.
func (e Extension) Check() error {
	if e.Empty() {
		return nil
	}
	taken := make(map[string]bool)
	for _, name := range firstProblems {
		taken[name] = true
	}
	var names []string
	for _, spec := range e.AllOperators().Specs() {
		if err := cmp.Or(spec.CheckModel(), spec.CheckAlgorithm()); err != nil {
			return err
		}
		names = append(names, spec.Name)
	}
	for _, d := range e.Algorithms {
		if d.New == nil {
			return fmt.Errorf("the algorithm %q of an extension has no New function; give one", d.Name)
		}
		names = append(names, d.Name)
	}
	for _, name := range names {
		switch {
		case name == "":
			return errors.New("an operator or an algorithm of an extension has no name; give one")
		case strings.ContainsAny(name, " \t\n="):
			return fmt.Errorf("an extension has the name %q; give one without spaces", name)
		case taken[name]:
			return fmt.Errorf("an extension has the name %q, which is taken; give another", name)
		}
		taken[name] = true
	}
	return nil
}
