// Package stock lists what comes with the command. No other package names a problem, and only
// problems name an algorithm, as their default.
package stock

import (
	"math/rand/v2"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/cga"
	"github.com/vicinity-evo/vicinity/agents/climb"
	"github.com/vicinity-evo/vicinity/agents/de"
	"github.com/vicinity-evo/vicinity/agents/emas"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/agents/mampc"
	"github.com/vicinity-evo/vicinity/agents/memetic"
	"github.com/vicinity-evo/vicinity/agents/models"
	"github.com/vicinity-evo/vicinity/agents/moead"
	"github.com/vicinity-evo/vicinity/agents/mospea"
	"github.com/vicinity-evo/vicinity/agents/nsga2"
	"github.com/vicinity-evo/vicinity/agents/priga"
	"github.com/vicinity-evo/vicinity/agents/random"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/benchmark"
	"github.com/vicinity-evo/vicinity/internal/problems/design"
	"github.com/vicinity-evo/vicinity/internal/problems/flow"
	"github.com/vicinity-evo/vicinity/internal/problems/route"
	"github.com/vicinity-evo/vicinity/internal/problems/stated"
	"github.com/vicinity-evo/vicinity/internal/problems/takeover"
	"github.com/vicinity-evo/vicinity/internal/problems/tsp"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/bits"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/reals"
)

var problems = []*problem.Kind{
	route.Kind,
	flow.Kind,
	design.Kind,
	tsp.Kind,
	takeover.Kind,
}

var algorithms = []func() agents.Definition{
	maga.Definition,
	mospea.Definition,
	priga.Definition,
	mampc.Definition,
	cga.Definition,
	de.Definition,
	de.LearningDefinition,
	emas.Definition,
	moead.Definition,
	nsga2.Definition,
	memetic.Definition,
	climb.Definition,
	random.Definition,
}

// general are the operators that need no problem of the list, and the problems that are stated as a plugin's are.
var general = []func() operators.Set{
	permutation.Operators,
	bits.Operators,
	reals.Operators,
	noSearch,
	benchmark.Operators,
	models.Operators,
}

func noSearch() operators.Set {
	spec := operators.Spec{Name: problem.NoSearch, Doc: "proposes nothing"}
	nothing := func(operators.Problem, operators.Genome, struct{}, *rand.Rand) []operators.Genome { return nil }
	return operators.Set{operators.LocalSearchOf(spec, operators.Undecoded, nothing)}
}

// Problems returns those that need no plugin.
func Problems() []*problem.Kind { return slices.Clone(problems) }

// Problem returns the kind of a name. One that is not in the list is left to a plugin to state.
func Problem(name string) *problem.Kind {
	for _, kind := range problems {
		if kind.Name == name {
			return kind
		}
	}
	return Stated(name)
}

// Stated returns the kind of a problem that a plugin states, even if the list has one of its name.
func Stated(name string) *problem.Kind {
	var searches []string
	for _, kind := range problems {
		if kind.Experiment == nil {
			searches = append(searches, kind.Name)
		}
	}
	return stated.Kind(name, searches)
}

// Operators returns those of the problems, and then the general ones.
func Operators() (all operators.Set) {
	for _, kind := range problems {
		if kind.Operators != nil {
			all = append(all, kind.Operators()...)
		}
	}
	for _, set := range general {
		all = append(all, set()...)
	}
	return all
}

// SuiteMember returns the numbers by which the problem of a completed configuration is known in its suite, if it has one.
func SuiteMember(cfg config.Config) (benchmark.Member, bool) {
	return benchmark.MemberOf(cfg.Operators[agents.RoleFitness], cfg.Set)
}

// KindOf returns that of a result's problem, with the result's own directions.
func KindOf(r result.Result) *problem.Kind {
	kind := Problem(r.Problem)
	if ProblemGivesWay(r.Problem) && kind.Network != nil && r.Network == nil { // so it was a plugin's namesake
		kind = Stated(r.Problem)
	}
	return kind.Maximising(r.Objectives, r.Maximize)
}

func sections(name string) []config.Section {
	kind := Problem(name)
	if kind.Experiment != nil {
		return kind.Sections
	}
	if ProblemGivesWay(name) {
		return slices.Concat(config.SearchSections(), kind.Sections, Stated(name).Sections)
	}
	return append(config.SearchSections(), kind.Sections...)
}

// Loader returns the reader of configurations, which knows the problems and where plugins are found.
func Loader() config.Loader {
	l := config.Loader{
		Sections:   sections,
		PluginPath: catalog.PluginPath,
	}
	for _, kind := range problems {
		l.Problems = append(l.Problems, kind.Name)
	}
	return l
}
