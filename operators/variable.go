package operators

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Variable describes one gene of the encoding [Reals]. The gene holds its value in the user's own units: a
// number from Min to Max, or the index of one of its Choices.
type Variable struct {
	Name     string
	Min, Max float64 // inclusive
	Integer  bool
	// Log has the search treat equal ratios as equal steps, as suits a rate that may be of any order of magnitude.
	Log bool
	// Choices, if not empty, are its values, which have no order. It then has none of the fields above but a name.
	Choices []string
}

// Variable returns the description of a real gene. A problem without Variables gives each gene its own Min and Max.
func (p Problem) Variable(gene int) Variable {
	if len(p.Variables) > 0 {
		return p.Variables[gene]
	}
	return Variable{Min: p.Min, Max: p.Max}
}

// Value returns what the named variable is in a genome. It panics if the problem has none of that name.
func (p Problem) Value(g Genome, name string) float64 { return g.Reals[p.gene(name)] }

// Choice is [Problem.Value] for a variable that has choices.
func (p Problem) Choice(g Genome, name string) string {
	gene := p.gene(name)
	if len(p.Variables[gene].Choices) == 0 {
		panic(fmt.Sprintf("the variable %q has no choices; ask for its Value", name))
	}
	return p.Variables[gene].Choices[int(g.Reals[gene])]
}

func (p Problem) gene(name string) int {
	for i := range p.Variables {
		if p.Variables[i].Name == name {
			return i
		}
	}
	panic(fmt.Sprintf("the problem has no variable named %q", name))
}

// checkValue returns an error unless the variable can be x.
func (v *Variable) checkValue(x float64) error {
	switch {
	case len(v.Choices) > 0:
		if x != math.Trunc(x) || x < 0 || x >= float64(len(v.Choices)) {
			return fmt.Errorf("the variable %q is %v, not the index of one of %q", v.Name, x, v.Choices)
		}
	case !(x >= v.Min && x <= v.Max):
		return fmt.Errorf("the variable %q is %v, not from %v to %v", v.Name, x, v.Min, v.Max)
	case v.Integer && x != math.Trunc(x):
		return fmt.Errorf("the variable %q is %v, not a whole number", v.Name, x)
	}
	return nil
}

// check returns an error, which follows the variable's name, unless it can be searched.
func (v *Variable) check() error {
	if len(v.Choices) > 0 {
		return v.checkChoices()
	}
	switch {
	case v.Min == 0 && v.Max == 0:
		return errors.New("has no bounds; give it a min and a max, or choices")
	case !finite(v.Max - v.Min):
		return fmt.Errorf("is from %v to %v; give it a finite min and max", v.Min, v.Max)
	case v.Min >= v.Max:
		return fmt.Errorf("is from %v to %v; give it a max above its min", v.Min, v.Max)
	case v.Integer && (v.Min != math.Trunc(v.Min) || v.Max != math.Trunc(v.Max) || max(-v.Min, v.Max) > mostWhole):
		return fmt.Errorf("is an integer from %v to %v; give it whole bounds, less than 2^53 in size", v.Min, v.Max)
	case v.Log && v.Min <= 0:
		return fmt.Errorf("has a logarithmic scale from %v; give it a min above 0", v.Min)
	case v.Log && v.Max/v.Min < 1+1e-9:
		return fmt.Errorf("has a logarithmic scale from %v to only %v; give it a plain one", v.Min, v.Max)
	}
	return nil
}

func (v *Variable) checkChoices() error {
	if v.Min != 0 || v.Max != 0 || v.Integer || v.Log {
		return errors.New("has choices, and also bounds or a scale; keep one or the other")
	}
	for i, choice := range v.Choices {
		if slices.Contains(v.Choices[:i], choice) {
			return fmt.Errorf("has the choice %q twice; remove one", choice)
		}
	}
	return nil
}

// withVariables returns a problem with the encoding, the length and the names that its variables imply.
func (p Problem) withVariables() (Problem, error) {
	switch {
	case len(p.Variables) == 0:
		return p, nil
	case p.Encoding != "" && p.Encoding != Reals:
		return p, fmt.Errorf("it has variables and the encoding %q; give %q, which holds integers and choices too", p.Encoding, Reals)
	case p.Length != 0 && p.Length != len(p.Variables):
		return p, fmt.Errorf("it has %d variables and a length of %d; leave the length out", len(p.Variables), p.Length)
	case p.Min != 0 || p.Max != 0:
		return p, errors.New("it has variables, and also a min and a max for all genes; give each variable its own")
	}
	p.Encoding = Reals
	p.Length = len(p.Variables)
	p.Variables = slices.Clone(p.Variables)
	taken := make(map[string]bool)
	for i := range p.Variables {
		v := &p.Variables[i]
		if v.Name == "" {
			v.Name = fmt.Sprintf("x%d", i+1)
		}
		if taken[v.Name] {
			return p, fmt.Errorf("two of its variables are named %q; rename one", v.Name)
		}
		taken[v.Name] = true
		if err := v.check(); err != nil {
			return p, fmt.Errorf("its variable %q %w", v.Name, err)
		}
	}
	return p, nil
}
