package listing

import (
	"fmt"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/textpage"
	"github.com/vicinity-evo/vicinity/operators"
)

func (l Listing) String() string {
	sections := []string{
		section("Algorithms: choose one with --algorithm NAME, and set a parameter with --set NAME=VALUE", l.Algorithms),
		section("Problems: run one with vicinity solve NAME, and set a parameter with --set problem.NAME=VALUE", l.Problems),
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
	if len(item.Fields) > 0 {
		fmt.Fprintf(&out, "    each cell keeps %s\n", strings.Join(item.Fields, ", "))
	}
	for _, p := range item.Parameters {
		allowed := p.allowed
		if p.Choices != nil {
			allowed = strings.Join(p.Choices, " or ")
		}
		setting := p.Name
		if p.Default != nil {
			setting += fmt.Sprint("=", p.Default)
		}
		fmt.Fprintf(&out, "    %-16s %s\n", setting, strings.TrimPrefix(p.Doc+"; "+allowed, "; "))
	}
	return out.String()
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
	if item.Kind == operators.KindProblem || item.Kind == operators.KindAlgorithm && len(item.Encodings) == 0 {
		return text
	}
	return text + "; " + operators.Spec{Encodings: item.Encodings}.Genomes() + " genomes"
}
