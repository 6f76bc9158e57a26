// Package listing describes all that a run can choose by name, for people and as JSON.
package listing

import (
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
)

// version is that of the JSON form.
const version = 1

// A Listing is what "vicinity list" shows.
type Listing struct {
	Version    int    `json:"version"`
	Algorithms []Item `json:"algorithms"`
	Problems   []Item `json:"problems"`
	Models     []Item `json:"models"`
	Operators  []Item `json:"operators"`
}

// An Item is an algorithm, a problem, a model or an operator.
type Item struct {
	Name   string         `json:"name"`
	Kind   operators.Kind `json:"kind"`
	Doc    string         `json:"doc"`
	Source string         `json:"source"` // stock, extension, or the path of a plugin

	Problem   string               `json:"problem,omitempty"`
	Encodings []operators.Encoding `json:"encodings,omitempty"`
	Parents   int                  `json:"parents,omitempty"`

	// These are an algorithm's or a model's.
	Topology string   `json:"topology,omitempty"`
	Roles    []string `json:"roles,omitempty"`
	Fields   []string `json:"fields,omitempty"`

	// These are a model's.
	Schedule    agents.Schedule `json:"schedule,omitempty"`
	Generations int             `json:"generations,omitempty"`
	Measures    []string        `json:"measures,omitempty"`
	Parts       []Part          `json:"-"` // its fields and measures

	Parameters []Parameter `json:"parameters"`
}

// A Part is a field or a measure of a model.
type Part struct {
	Name, Kind, Doc string
	Values          string // that a field can have
}

// A Parameter is a number within a range, or one of some choices.
type Parameter struct {
	Name    string   `json:"name"`
	Doc     string   `json:"doc"`
	Default any      `json:"default"` // nil if it is not finite, and so has to be set
	Min     *float64 `json:"min,omitempty"`
	Max     *float64 `json:"max,omitempty"`
	Integer bool     `json:"integer,omitempty"`
	Choices []string `json:"choices,omitempty"`

	allowed string // in words
}

// Of lists the stock, an extension, and the operators of a catalog that has those of both.
func Of(extension stock.Extension, offered *catalog.Catalog) Listing {
	l := Listing{Version: version}
	for _, d := range extension.AllAlgorithms() {
		item := Item{Name: d.Name, Kind: operators.KindAlgorithm, Doc: d.Doc, Source: "stock", Parameters: []Parameter{}}
		if extension.HasAlgorithm(d.Name) {
			item.Source = "extension"
		}
		l.Algorithms = append(l.Algorithms, item.defined(d))
	}
	for _, kind := range stock.Problems() {
		l.Problems = append(l.Problems, Item{Name: kind.Name, Kind: operators.KindProblem, Doc: kind.Doc, Source: "stock", Parameters: []Parameter{}})
	}
	for _, e := range offered.Entries {
		switch item := Operator(extension, e); e.Kind {
		case operators.KindAlgorithm:
			l.Algorithms = append(l.Algorithms, item)
		case operators.KindProblem:
			l.Problems = append(l.Problems, item)
		case operators.KindModel:
			l.Models = append(l.Models, item)
		default:
			l.Operators = append(l.Operators, item)
		}
	}
	return l
}

// Operator describes one of any kind.
func Operator(extension stock.Extension, e catalog.Entry) Item {
	item := Item{
		Name: e.Name, Kind: e.Kind, Doc: e.Doc, Source: e.Source(),
		Problem: e.Problem, Encodings: e.Encodings, Parents: e.Parents, Parameters: []Parameter{},
	}
	if !e.Discovered() && extension.HasOperator(e.Name) {
		item.Source = "extension"
	}
	for _, p := range e.Params {
		item.Parameters = append(item.Parameters, parameter(agents.Parameter{Param: p}))
	}
	switch e.Kind {
	case operators.KindAlgorithm:
		return item.defined(job.Define(e.Spec))
	case operators.KindModel:
		return item.modelled(e.Spec)
	}
	return item
}

// modelled adds what only a model has.
func (item Item) modelled(model operators.Spec) Item {
	defaults := job.ModelDefaults(model)
	item.Topology = defaults.Topology
	item.Schedule = defaults.Schedule
	item.Generations = defaults.Limits.Generations
	item.Fields = model.Fields.Names()
	for _, f := range model.Fields {
		item.Parts = append(item.Parts, Part{Name: f.Name, Kind: "a field", Doc: f.Doc, Values: holds(&f)})
	}
	for _, m := range model.Model.Measures {
		item.Measures = append(item.Measures, m.Name)
		item.Parts = append(item.Parts, Part{Name: m.Name, Kind: "a measure", Doc: m.Doc})
	}
	return item
}

// defined adds what the definition of an algorithm says under its tuned defaults.
func (item Item) defined(d agents.Definition) Item {
	item.Parameters = append(item.Parameters, ParametersOf(d, config.Tuned)...)
	algorithm := d.New(agents.Setup{Selection: true})
	item.Topology = job.Preset(d, config.Tuned).Topology
	item.Fields = algorithm.Declaration().Fields.Names()
	for _, role := range algorithm.AllRoles() {
		if role.Kind != operators.KindAlgorithm {
			item.Roles = append(item.Roles, role.Name)
		}
	}
	return item
}

// ParametersOf returns those of an algorithm, with the defaults of a preset.
func ParametersOf(d agents.Definition, preset string) (all []Parameter) {
	d.New(agents.Setup{Paper: preset == config.Paper, Selection: true, Read: func(p agents.Parameter) float64 {
		all = append(all, parameter(p))
		return p.Default
	}})
	return all
}

// Allowed words the values that the parameter can have.
func (p Parameter) Allowed() string {
	if p.Choices != nil {
		return strings.Join(p.Choices, " or ")
	}
	return p.allowed
}

func parameter(p agents.Parameter) Parameter {
	if p.Words != nil {
		return Parameter{Name: p.Name, Doc: p.Doc, Default: p.Words[int(p.Default)], Choices: slices.Clone(p.Words)}
	}
	out := Parameter{Name: p.Name, Doc: p.Doc, Integer: p.Integer, allowed: p.Range()}
	if v := bounded(p.Default); v != nil {
		out.Default = *v
	}
	if p.Min != 0 || p.Max != 0 {
		out.Min = bounded(p.Min)
		out.Max = bounded(p.Max)
	}
	return out
}

// bounded returns nil for a number that stands for no bound, or that JSON cannot hold.
func bounded(v float64) *float64 {
	if math.Abs(v) < math.MaxFloat64 {
		return &v
	}
	return nil
}
