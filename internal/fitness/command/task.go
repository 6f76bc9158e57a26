// Package command makes a fitness of a program that is no plugin: one that is started for each genome, or the one
// that has started this process.
package command

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
)

// Fitness is the name of the operator.
const Fitness = "command"

var spec = operators.Spec{Name: Fitness, Doc: "asks the configuration's program", Kind: operators.KindFitness, Problem: config.CommandProblem}

// defaultTolerance is that of an equality.
const defaultTolerance = 1e-4

// A Task is the problem that a configuration states.
type Task struct {
	config.Command
	Problem operators.Problem

	constraints []string // their names, in order
}

// NewTask checks that of a configuration.
func NewTask(ctx context.Context, cfg config.Config) (*Task, error) {
	t := &Task{Command: cfg.Command, constraints: slices.Sorted(maps.Keys(cfg.Constraints))}
	if err := cmp.Or(t.checkOutputs(cfg.Maximize), t.checkConstraints()); err != nil {
		return nil, err
	}
	p := operators.Problem{Objectives: t.Objectives, Maximize: cfg.Maximize}
	for _, v := range t.Variables {
		variable, err := convert(v)
		if err != nil {
			return nil, fmt.Errorf("variables: %q %w", v.Name, err)
		}
		p.Variables = append(p.Variables, variable)
	}
	// As a statement it is checked like a plugin's.
	statement := operators.ProblemOf(operators.Spec{Name: config.CommandProblem}, func([]byte, struct{}) (operators.Problem, error) { return p, nil })
	var err error
	if t.Problem, err = operators.State(ctx, operators.Set{statement}, operators.Choice{Name: config.CommandProblem}, nil); err != nil {
		return nil, fmt.Errorf("the configuration: %w", err)
	}
	return t, nil
}

func convert(v config.Variable) (operators.Variable, error) {
	out := operators.Variable{Name: v.Name, Min: *cmp.Or(v.Min, new(0.0)), Max: *cmp.Or(v.Max, new(0.0)), Integer: v.Integer, Log: v.Log}
	for _, choice := range v.Choices {
		out.Choices = append(out.Choices, choice.Text)
	}
	switch {
	case v.Name == "":
		return out, errors.New("is no name; give one")
	case len(v.Choices) > 0:
	case v.Min == nil:
		return out, errors.New("has no min; give a min and a max, or choices")
	case v.Max == nil:
		return out, errors.New("has no max; give a min and a max, or choices")
	}
	return out, nil
}

// violationKey is the name under which a program may give its own.
const violationKey = "violation"

func (t *Task) checkOutputs(maximize []string) error {
	if len(t.Objectives) == 0 {
		return errors.New("the command has no objective; name it, as in minimize: [cost] or maximize: [score]")
	}
	for i, name := range t.Objectives {
		switch {
		case name == "" || name == violationKey || slices.Contains(t.Objectives[:i], name):
			return fmt.Errorf("an objective is named %q, which is empty or taken; give each its own name, under minimize or maximize", name)
		case slices.Contains(t.Minimize, name) && slices.Contains(maximize, name):
			return fmt.Errorf("%q is under both minimize and maximize; keep one", name)
		}
	}
	for _, name := range t.Minimize {
		if !slices.Contains(t.Objectives, name) {
			return fmt.Errorf("minimize: %q is not among the objectives; add it there, or remove that key", name)
		}
	}
	return nil
}

func (t *Task) checkConstraints() error {
	for _, name := range t.constraints {
		c := t.Constraints[name]
		bounded := c.Min != nil || c.Max != nil
		switch {
		case name == violationKey || bounded == (c.Equal != nil):
			return fmt.Errorf("constraints: give %q another name than violation, and either a min, a max or both, or else a value to equal", name)
		case slices.ContainsFunc([]*float64{c.Min, c.Max, c.Equal}, func(v *float64) bool { return v != nil && (math.IsNaN(*v) || math.IsInf(*v, 0)) }):
			return fmt.Errorf("constraints: %q has a limit that is no finite number; correct it, or leave it out", name)
		case c.Tolerance != nil && (bounded || !(*c.Tolerance >= 0)):
			return fmt.Errorf("constraints: %q has a tolerance; give one only with equal, and from 0 up", name)
		case c.Min != nil && c.Max != nil && !(*c.Min <= *c.Max):
			return fmt.Errorf("constraints: %q has a min above its max; exchange them", name)
		}
	}
	return nil
}

// outputNames returns those of the numbers that a program gives: the objectives, the constraints, and last its own violation.
func (t *Task) outputNames() []string {
	return slices.Concat(t.Objectives, t.constraints, []string{violationKey})
}

// score returns that of the outputs. A constraint counts by the share of its limit that it is missed by, or by
// the difference if that limit is less than 1 in size.
func (t *Task) score(outputs []float64) operators.Score {
	point := operators.Point{Objectives: slices.Clone(outputs[:len(t.Objectives)]), Violation: max(outputs[len(outputs)-1], 0)}
	miss := func(by, limit float64) { point.Violation += max(by, 0) / max(math.Abs(limit), 1) }
	for i, name := range t.constraints {
		c, v := t.Constraints[name], outputs[len(t.Objectives)+i]
		if c.Min != nil {
			miss(*c.Min-v, *c.Min)
		}
		if c.Max != nil {
			miss(v-*c.Max, *c.Max)
		}
		if c.Equal != nil {
			miss(math.Abs(v-*c.Equal)-*cmp.Or(c.Tolerance, new(defaultTolerance)), *c.Equal)
		}
	}
	return operators.Score{point}
}

// Values returns what each variable is in a genome. A choice that is a number or a boolean is its JSON.
func (t *Task) Values(g operators.Genome) (values result.Variables) {
	for i, v := range t.Variables {
		var value any = g.Reals[i]
		if len(v.Choices) > 0 {
			value = choiceValue(v.Choices[int(g.Reals[i])])
		}
		values = append(values, result.Variable{Name: v.Name, Value: value})
	}
	return values
}

func choiceValue(c config.Choice) any {
	switch {
	case !c.Bare:
		return c.Text
	case c.Text == "true" || c.Text == "false":
		return c.Text == "true"
	}
	return json.Number(c.Text)
}

// Identity is the same for two tasks that differ only in the folders of their files.
func (t *Task) Identity() string {
	c := t.Command
	c.Args = slices.Clone(c.Args)
	for i, arg := range c.Args {
		if flag, value, ok := strings.Cut(arg, "="); ok && filepath.IsAbs(value) {
			c.Args[i] = flag + "=" + filepath.Base(value)
		} else if filepath.IsAbs(arg) {
			c.Args[i] = filepath.Base(arg)
		}
	}
	return config.Config{Command: c, Fitness: config.Fitness{Maximize: t.Problem.Maximize}}.Fingerprint()
}
