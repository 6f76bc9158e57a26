package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/cli/inspect"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

func inspectCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a network file is read",
		Long:  "Inspect shows a network's format, counts, direction, columns and components, and all\nthat was assumed in reading it.\n\n" + fileHelp,
		Example: `  vicinity inspect roads.csv --nodes towns.csv
  vicinity generate grid --seed 1 | vicinity inspect - --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New("inspect takes the path of one network, or - for standard input; put quotes around a name that has spaces")
			}
			if err := f.completeNetwork(cmd.Flags()); err != nil {
				return err
			}
			f.config.Network.Path = args[0]
			net, err := netproblem.Read(cmd.Context(), f.config)
			if err != nil {
				return err
			}
			s := inspect.Summarise(net)
			if f.json {
				return failed(disk.JSON(s)(os.Stdout))
			}
			_, err = fmt.Print(inspection(s))
			return failed(err)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.BoolVar(&f.json, "json", false, "print the summary as JSON, and nothing else")
	f.registerNetwork(fs)
	return cmd
}

// some returns a count with its noun, or nothing for none.
func some(n int, noun, rest string) []string {
	if n == 0 {
		return nil
	}
	return []string{textpage.Counted(n, noun) + rest}
}

func inspection(s inspect.Summary) string {
	var p textpage.Page
	p.Row("format", s.Format)
	p.List("nodes", slices.Concat([]string{textpage.Grouped(s.Nodes)}, some(s.Labelled, "label", ""),
		some(s.Placed, "place", map[string]string{"degrees": " in degrees", "plane": " on a plane"}[s.Coordinates]), some(s.Zones, "zone", "")))
	p.List("links", slices.Concat([]string{textpage.Grouped(s.Links)}, some(s.Loops, "loop", ""), some(s.Parallel, "parallel link", "")))
	p.Row("direction", fmt.Sprintf("%s (%s)", netproblem.DirectionOf(s.Directed), s.Direction))
	parts := []string{textpage.Grouped(s.Components)}
	if s.Components > 1 {
		parts = append(parts, "the largest of "+textpage.Counted(s.Largest, "node"))
	}
	p.List("components", append(parts, some(s.Strong, "strong component", "")...))
	p.List("problem", slices.Concat(some(s.Sources, "source", ""), some(s.Sinks, "sink", ""), some(s.Demands, "demand", "")))

	rows := []textpage.Row{{Cells: []string{"", "least", "greatest", "missing", "infinite"}}}
	number := func(v *float64) string {
		if v == nil {
			return ""
		}
		return table.Text(*v)
	}
	for _, name := range s.Columns {
		r := s.Ranges[name]
		rows = append(rows, textpage.Row{Cells: []string{name, number(r.Min), number(r.Max), textpage.Grouped(r.Missing), textpage.Grouped(r.Infinite)}})
	}
	p.Row("", "")
	p.Table("columns", rows)
	p.List("text", s.Text)
	for _, name := range s.Columns {
		if err := s.Ranges[name].Error; err != "" {
			p.Words("unusable", "", strings.Fields(err))
		}
	}
	for i, note := range s.Notes {
		if i == 0 {
			p.Row("", "")
		}
		p.Words("assumed", "", strings.Fields(note))
	}
	return p.String()
}
