// Package stated is what the command knows of a problem that a plugin states, or a configuration by its variables.
package stated

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/fitness/command"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

// Kind describes the problem of a name. If no plugin states it, the error suggests the others too.
func Kind(name string, others []string) *problem.Kind {
	return &problem.Kind{
		Name:     name,
		New:      func(s *problem.Setup) problem.Instance { return &instance{Setup: s, others: others} },
		Sections: []config.Section{config.InputSection},
		Stated:   true,
		Wording:  problem.Wording{Methods: map[string]string{method: "the problem"}},
	}
}

// method is that of the reference.
const method = "stated"

type instance struct {
	*problem.Setup
	others []string
	stated operators.Problem
	task   *command.Task                          // nil unless the configuration states the problem
	known  [][]float64                            // its optimum or its front, if it has given one
	own    map[operators.Kind]catalog.Entry       // the first operator of each kind that names the problem
	format func(operators.Genome) (string, error) // nil without a formatter
}

var _ interface {
	problem.Search
	problem.Referenced
	problem.Superseded
} = (*instance)(nil)

func (in *instance) Settle(ctx context.Context) error {
	if len(in.Config.Variables) > 0 {
		return in.settleCommand(ctx)
	}
	name := in.Config.Problem
	offered, err := in.Plugins.Catalog(ctx, name)
	if err != nil {
		return err
	}
	statement, _ := offered.Find(name)
	in.own = make(map[operators.Kind]catalog.Entry)
	for _, e := range offered.Entries {
		if _, taken := in.own[e.Kind]; !taken && e.Problem == name {
			in.own[e.Kind] = e
		}
	}
	if statement.Kind != operators.KindProblem {
		if _, isModel := offered.FindModel(name); isModel {
			return fmt.Errorf("%s is a model, and not a problem; give it to \"vicinity simulate\", or under model in a configuration", name)
		}
		known := slices.Concat(in.others, offered.Names(operators.KindProblem))
		return fmt.Errorf("%w; give the plugin that brings it with --plugin or under plugins, or use the program that has it", suggest.Unknown("problem", "problem", name, known))
	}
	if err := offered.Unambiguous(statement); err != nil {
		return err
	}

	var input []byte
	if path := in.Config.Input.Path; path != "" {
		if input, err = os.ReadFile(path); err != nil {
			return fmt.Errorf("input: %w; give the path of the file that the problem reads", err)
		}
	}
	choice, err := in.Plugins.Use("problem", statement)
	if err != nil {
		return err
	}
	p, err := operators.State(ctx, statement.Provider(), choice, input)
	if err != nil {
		return fmt.Errorf("problem %q (%s): %w", name, statement.Provider().Name(), err)
	}
	in.adopt(p)
	if e, ok := in.own[operators.KindFormatter]; ok {
		in.format = in.openFormatter(ctx, e)
	}
	return nil
}

// adopt keeps the known answer from the search. Of the rest it takes what a plugin can send, so that a
// problem is the same in this process.
func (in *instance) adopt(p operators.Problem) {
	in.stated = operators.Problem{
		Name: p.Name, Data: p.Data, Encoding: p.Encoding, Length: p.Length, Min: p.Min, Max: p.Max, Variables: p.Variables, Objectives: p.Objectives, Maximize: p.Maximize,
	}
	known := p.Front
	if p.Optimum != nil {
		known = [][]float64{{*p.Optimum}}
	}
	for _, point := range known {
		in.known = append(in.known, p.Minimised(operators.Cost(point...))[0].Objectives)
	}
}

func (in *instance) settleCommand(ctx context.Context) error {
	offered, err := in.Plugins.Catalog(ctx)
	if err != nil {
		return err
	}
	if in.task, err = command.NewTask(ctx, *in.Config); err != nil {
		return err
	}
	if err := in.Plugins.Offer(in.task); err != nil {
		return err
	}
	fitness, _ := offered.Find(command.Fitness)
	in.own = map[operators.Kind]catalog.Entry{operators.KindFitness: fitness}
	in.adopt(in.task.Problem)
	return nil
}

func (in *instance) Exact() ([][]float64, string, error) {
	if len(in.known) == 0 {
		return nil, "", problem.ErrNoReference
	}
	return in.known, method, nil
}

func (in *instance) Fitness() string { return in.own[operators.KindFitness].Name }

func (in *instance) Objectives() []string { return in.stated.Objectives }

func (in *instance) State(operators.Encoding) (operators.Problem, error) { return in.stated, nil }

func (in *instance) Describe(s pareto.Solution) result.Solution {
	out := result.Solution{Genome: &result.Genome{Ints: s.Genome.Ints, Reals: s.Genome.Reals}}
	for i, v := range in.stated.Variables {
		var value any = s.Genome.Reals[i]
		if len(v.Choices) > 0 {
			value = v.Choices[int(s.Genome.Reals[i])]
		}
		out.Variables = append(out.Variables, result.Variable{Name: v.Name, Value: value})
	}
	if in.task != nil {
		out.Variables = in.task.Values(s.Genome)
	}
	if e := in.own[operators.KindFormatter]; in.format != nil {
		var err error
		if out.Text, err = in.format(s.Genome); err != nil {
			in.Notef("solutions are shown as genomes, because formatter %q (%s) failed: %v", e.Name, e.Provider().Name(), err)
			in.format = nil
		}
	}
	return out
}

// openFormatter returns a function that formats genomes. That is needed after ctx has ended
// too, and then gets two seconds for all of them. Its session ends with the plugin.
func (in *instance) openFormatter(ctx context.Context, e catalog.Entry) func(operators.Genome) (string, error) {
	choice, _ := in.Plugins.Use("formatter", e) // the job reports a wrong parameter
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	open := sync.OnceValues(func() (operators.Session, error) {
		context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, cancel) })
		return e.Provider().Open(lingering, in.stated, []operators.Choice{choice})
	})
	return func(g operators.Genome) (string, error) {
		session, err := open()
		if err != nil {
			return "", err
		}
		replies, err := session.Do(lingering, []operators.Call{{Parents: []operators.Genome{g}}})
		if err != nil {
			return "", err
		}
		return replies[0].Text, replies[0].Err
	}
}
