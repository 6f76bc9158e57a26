package listing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
)

func (l Listing) String() string {
	sections := []string{
		section("Algorithms: choose one with --algorithm NAME, and set a parameter with --set NAME=VALUE", l.Algorithms),
		section("Problems: run one with vicinity solve NAME, and set a parameter with --set problem.NAME=VALUE", l.Problems),
		section("Models: run one with vicinity simulate NAME, and set a parameter with --set model.NAME=VALUE", l.Models),
		section("Operators: choose one as in --mutation NAME, and set a parameter as in --set mutation.NAME=VALUE", l.Operators),
	}
	return strings.Join(sections, "\n")
}

func section(heading string, items []Item) string {
	var out strings.Builder
	out.WriteString(heading + "\n\n")
	for _, item := range items {
		out.WriteString(item.String())
	}
	return out.String()
}

func (item Item) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s (%s; %s)\n    %s\n", item.Name, item.fit(), item.Source, item.Doc)
	if item.Kind == operators.KindAlgorithm {
		fmt.Fprintf(&out, "    runs on %s, with operators for %s\n", item.Topology, strings.Join(item.Roles, ", "))
	}
	if item.Kind == operators.KindModel {
		fmt.Fprintf(&out, "    runs on %s under the %s schedule, for at most %s\n", item.Topology, item.Schedule, textpage.Counted(item.Generations, "generation"))
		for _, p := range item.Parts {
			out.WriteString(detail(p.Name, p.Kind, p.Doc, p.Values))
		}
	} else if len(item.Fields) > 0 {
		fmt.Fprintf(&out, "    each cell keeps %s\n", strings.Join(item.Fields, ", "))
	}
	for _, p := range item.Parameters {
		setting := p.Name
		if p.Default != nil {
			setting += fmt.Sprint("=", p.Default)
		}
		out.WriteString(detail(setting, p.Doc, p.Allowed()))
	}
	return out.String()
}

// detail returns the line on a part of an item, of whose descriptions any may be empty.
func detail(name string, descriptions ...string) string {
	descriptions = slices.DeleteFunc(descriptions, func(text string) bool { return text == "" })
	return fmt.Sprintf("    %-16s %s\n", name, strings.Join(descriptions, "; "))
}

// holds words the values of a field.
func holds(f *operators.Field) string {
	switch {
	case f.Type == operators.FieldCategory:
		return strings.Join(f.Categories, " or ")
	case simulation.IsSwitch(f):
		return "0 or 1"
	}
	return map[operators.FieldType]string{operators.FieldWhole: "a whole number", operators.FieldReal: "a number", operators.FieldVector: "a vector"}[f.Type]
}

// fit words what an item is, and what it works on.
func (item Item) fit() string {
	text := string(item.Kind)
	if item.Kind == operators.KindCrossover && item.Parents > 0 {
		text += " of " + textpage.Counted(item.Parents, "parent")
	}
	if item.Problem != "" && item.Kind != operators.KindProblem {
		text += " for " + item.Problem
	}
	if item.Kind == operators.KindProblem || item.Kind == operators.KindModel || item.Kind == operators.KindAlgorithm && len(item.Encodings) == 0 {
		return text
	}
	return text + "; " + operators.Spec{Encodings: item.Encodings}.Genomes() + " genomes"
}
