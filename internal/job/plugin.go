package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/reals"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// A pluginJob solves a problem that a plugin brings.
type pluginJob struct {
	*Job
	stated    operators.Problem
	operators kit
	own       map[operators.Kind]catalog.Entry       // the first operator of each kind that names the problem
	format    func(operators.Genome) (string, error) // nil without a formatter
}

// generalKits are for what a plugin leaves out, by encoding.
var generalKits = map[operators.Encoding]kit{
	operators.Permutation: prigaKit,
	operators.Bits:        mampcKit,
	operators.Reals:       {operators.Reals, reals.Random, reals.Blend, reals.Blend, reals.Nudge, reals.Nudges},
}

func (j *pluginJob) open(ctx context.Context, place Placement) (err error) {
	if err := j.openCatalog(ctx, place); err != nil {
		return err
	}
	name, known := j.Config.Problem, []string{route.Name, flow.Name, design.Name}
	statement, _ := j.catalog.Find(name)
	j.own = make(map[operators.Kind]catalog.Entry)
	for _, e := range j.catalog.Entries {
		if e.Kind == operators.KindProblem {
			known = append(known, e.Name)
		}
		if _, taken := j.own[e.Kind]; !taken && e.Problem == name {
			j.own[e.Kind] = e
		}
	}
	if statement.Kind != operators.KindProblem {
		return fmt.Errorf("%w; list the plugin that brings it under plugins", suggest.Unknown("problem", "problem", name, known))
	}
	if err := j.catalog.Unambiguous(statement); err != nil {
		return err
	}

	var input []byte
	if path := j.Config.Input.Path; path != "" {
		if input, err = os.ReadFile(path); err != nil {
			return fmt.Errorf("input: %w; give the path of the file that the problem reads", err)
		}
	}
	choice := operators.Choice{Name: name, Params: j.set.params("problem", statement.Spec)}
	if j.set.err != nil {
		return j.set.err
	}
	if j.stated, err = operators.State(ctx, statement.Provider(), choice, input); err != nil {
		return fmt.Errorf("problem %q (%s): %w", name, statement.Provider().Name(), err)
	}
	j.chosen = []catalog.Entry{statement}
	if e, ok := j.own[operators.KindFormatter]; ok {
		j.chosen, j.format = append(j.chosen, e), j.openFormatter(ctx, e)
	}
	return nil
}

func (j *pluginJob) settle() (algorithm string, err error) {
	p, general := j.stated, generalKits[j.stated.Encoding]
	if p.Length == 0 || p.Encoding == operators.Reals && p.Min == p.Max {
		general = kit{} // the stock operators need a length, and bounds on real genes
	}
	or := func(kind operators.Kind, fallback string) string { return cmp.Or(j.own[kind].Name, fallback) }
	j.operators = kit{
		j.stated.Encoding, or(operators.KindInitializer, general.initializer),
		or(operators.KindCrossover, general.competition), or(operators.KindCrossover, general.crossover),
		or(operators.KindMutation, general.mutation), or(operators.KindLocalSearch, cmp.Or(general.localSearch, noSearch)),
	}
	if len(j.stated.Objectives) > 1 {
		return "mospea", nil
	}
	return "maga", nil
}

func (j *pluginJob) fitness() string { return j.own[operators.KindFitness].Name }

func (j *pluginJob) objectives() []string { return j.stated.Objectives }

func (j *pluginJob) state(operators.Encoding) (operators.Problem, error) { return j.stated, nil }

func (j *pluginJob) describe(s pareto.Solution) result.Solution {
	out := result.Solution{Objectives: s.Objectives, Genome: &result.Genome{Ints: s.Genome.Ints, Reals: s.Genome.Reals}}
	if e := j.own[operators.KindFormatter]; j.format != nil {
		var err error
		if out.Text, err = j.format(s.Genome); err != nil {
			j.notef("solutions are shown as genomes, because formatter %q (%s) failed: %v", e.Name, e.Provider().Name(), err)
			j.format = nil
		}
	}
	return out
}

// openFormatter returns a function that formats genomes. That is needed after ctx has ended
// too, and then gets two seconds for all of them. Its session ends with the plugin.
func (j *pluginJob) openFormatter(ctx context.Context, e catalog.Entry) func(operators.Genome) (string, error) {
	choice := operators.Choice{Name: e.Name, Params: j.set.params("formatter", e.Spec)}
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	open := sync.OnceValues(func() (operators.Session, error) {
		context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, cancel) })
		return e.Provider().Open(lingering, j.stated, []operators.Choice{choice})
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

func (*pluginJob) exact() ([][]float64, string, error) {
	return nil, "", errors.New("a plugin's problem has no exact method")
}
