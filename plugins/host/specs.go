package host

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

var (
	// A name is typed after a flag, and on the left of KEY=VALUE.
	validName = regexp.MustCompile(`^[^\s=]+$`)
	kinds     = []operators.Kind{
		operators.KindInitializer, operators.KindCrossover, operators.KindMutation, operators.KindLocalSearch,
		operators.KindFitness, operators.KindProblem, operators.KindFormatter, operators.KindSelection, operators.KindAlgorithm,
		operators.KindModel,
	}
)

// checkSpecs returns an error for a description that no run could use.
func checkSpecs(specs []operators.Spec) error {
	if len(specs) == 0 {
		return errors.New("it offers no operator; pass them to Serve or, in Python, decorate them")
	}
	for i, s := range specs {
		switch {
		case !validName.MatchString(s.Name):
			return fmt.Errorf("an operator is named %q; give it a name without spaces", s.Name)
		case slices.ContainsFunc(specs[:i], func(other operators.Spec) bool { return other.Name == s.Name }):
			return fmt.Errorf("two operators are named %q; rename one", s.Name)
		case !slices.Contains(kinds, s.Kind):
			return fmt.Errorf("operator %q is of kind %q, not one of %q", s.Name, s.Kind, kinds)
		}
		if err := cmp.Or(s.CheckModel(), s.CheckAlgorithm()); err != nil {
			return err
		}
		for j, p := range s.Params {
			if !validName.MatchString(p.Name) || slices.ContainsFunc(s.Params[:j], func(other operators.Param) bool { return other.Name == p.Name }) {
				return fmt.Errorf("operator %q has a parameter named %q; give each a name of its own, without spaces", s.Name, p.Name)
			}
		}
	}
	return nil
}
