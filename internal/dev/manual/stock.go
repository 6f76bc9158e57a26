package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/cli/listing"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
)

func algorithmsPage(items []listing.Item) *page {
	p := newPage("Algorithms", "Choose an algorithm with `--algorithm NAME`, and set a parameter with `--set NAME=VALUE`.\n\n"+
		"```sh\nvicinity solve mmdp --algorithm cga --set selection=best\n```\n\n"+
		"A problem may change the defaults below, and a run's `config.yaml` shows the values that were in force.\n"+
		"Separate pages explain [the four papers' algorithms](../explanation/papers.md) and [the general ones](../explanation/general-algorithms.md).")
	for i, d := range (stock.Extension{}).AllAlgorithms() {
		p.block("## %s", d.Name)
		p.block("%s", sentence(d.Doc))
		p.block("It calls the operators in the roles %s.", inWords(items[i].Roles))

		tuned, paper := job.Preset(d, config.Tuned), job.Preset(d, config.Paper)
		header := []string{"parameter", "meaning", "values", "default"}
		rows := parameters("", items[i].Parameters)
		if d.Paper.Topology == "" {
			p.block("By default it runs %s.", population(tuned))
			p.table(header, rows)
			continue
		}
		p.block("By default it runs %s. With `--preset paper` it runs %s.", population(tuned), population(paper))
		published := listing.ParametersOf(d, config.Paper)
		for k, parameter := range items[i].Parameters {
			value := "not used"
			if same := slices.IndexFunc(published, func(other listing.Parameter) bool { return other.Name == parameter.Name }); same >= 0 {
				value = defaultOf(published[same])
			}
			rows[k] = append(rows[k], value)
		}
		p.table(append(header, "with `--preset paper`"), rows)
	}
	return p
}

func population(p agents.Preset) string {
	limit := textpage.Counted(p.Evaluations, "evaluation")
	if p.Generations > 0 {
		limit = textpage.Counted(p.Generations, "generation")
	}
	return fmt.Sprintf("on `%s` for %s", p.Topology, limit)
}

func problemsPage(items []listing.Item) *page {
	p := newPage("Problems", "Run a problem with `vicinity solve NAME`, and set a parameter with `--set problem.NAME=VALUE`.\n\n"+
		"```sh\nvicinity solve bbob --set problem.function=10 --set problem.dimensions=20\n```\n\n"+
		"The first five take flags in place of parameters, and have [commands of their own](commands.md). The others are [benchmarks](../guides/solving.md#benchmarks).")
	p.overview("problem", "", "problem.", items)
	return p
}

func modelsPage(items []listing.Item) *page {
	p := newPage("Models", "Run a model with `vicinity simulate NAME`, and set a parameter with `--set model.NAME=VALUE`.\n\n"+
		"```sh\nvicinity simulate dilemma --set model.b=1.6\n```\n\n"+
		"A field is a part of each cell's state, and a measure is a number for the whole population. [Running simulations](../guides/simulations.md) has more.")
	for _, item := range items {
		p.block("## %s", item.Name)
		p.block("%s", sentence(item.Doc))
		p.block("By default it runs on `%s` under the `%s` schedule, for at most %s.", item.Topology, item.Schedule, textpage.Counted(item.Generations, "generation"))
		var rows [][]string
		for _, part := range item.Parts {
			rows = append(rows, []string{code(part.Name), part.Kind, plain(part.Doc), part.Values, ""})
		}
		for _, row := range parameters("model.", item.Parameters) {
			rows = append(rows, slices.Insert(row, 1, "a parameter"))
		}
		p.table([]string{"name", "kind", "meaning", "values", "default"}, rows)
	}
	return p
}

func operatorsPage(items []listing.Item) *page {
	p := newPage("Operators", "Choose an operator with the flag of its role, and set a parameter with `--set ROLE.NAME=VALUE`.\n\n"+
		"```sh\nvicinity solve bbob --algorithm cga --mutation gaussian --set mutation.sigma=0.05\n```\n\n"+
		"A crossover can also take the role `competition`. Separate pages explain the [general operators](../explanation/general-algorithms.md#the-general-operators),\n"+
		"those for [routes, flows and designs](../explanation/network-operators.md), and those for [tours](../explanation/tour-search.md#the-search).")
	var titles []string
	groups := make(map[string][]listing.Item)
	for _, item := range items {
		title := "For the problem " + item.Problem
		if item.Problem == "" {
			title = "For " + operators.Spec{Encodings: item.Encodings}.Genomes() + " genomes"
		}
		if item.Problem != "" && stock.Problem(item.Problem).Stated {
			title = "For the benchmarks"
		}
		if groups[title] == nil {
			titles = append(titles, title)
		}
		groups[title] = append(groups[title], item)
	}
	for _, title := range titles {
		p.block("## %s", title)
		p.overview("operator", "kind", "", groups[title])
	}
	return p
}

// overview adds a table of some items, and one of all their parameters. The items' kinds are shown if their column has a name.
func (p *page) overview(noun, kindColumn, prefix string, items []listing.Item) {
	var rows, settings [][]string
	for _, item := range items {
		row := []string{code(item.Name), sentence(item.Doc)}
		if kindColumn != "" {
			row = slices.Insert(row, 1, kindOf(item))
		}
		rows = append(rows, row)
		for _, setting := range parameters(prefix, item.Parameters) {
			settings = append(settings, slices.Insert(setting, 0, code(item.Name)))
		}
	}
	header := slices.DeleteFunc([]string{noun, kindColumn, "description"}, func(name string) bool { return name == "" })
	p.table(header, rows)
	p.table([]string{noun, "parameter", "meaning", "values", "default"}, settings)
}

func kindOf(item listing.Item) string {
	kind := string(item.Kind)
	if item.Kind == operators.KindCrossover && item.Parents > 0 {
		kind += " of " + textpage.Counted(item.Parents, "parent")
	}
	if item.Problem != "" && item.Encodings != nil {
		kind += ", for " + operators.Spec{Encodings: item.Encodings}.Genomes() + " genomes"
	}
	return kind
}

// parameters returns a row for each: its name, meaning, values and default.
func parameters(prefix string, all []listing.Parameter) (rows [][]string) {
	for _, p := range all {
		rows = append(rows, []string{code(prefix + p.Name), plain(p.Doc), cmp.Or(p.Allowed(), "any"), defaultOf(p)})
	}
	return rows
}

func defaultOf(p listing.Parameter) string {
	if p.Default == nil {
		return "none"
	}
	return code(p.Default)
}
