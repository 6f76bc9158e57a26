// Package export writes the solutions of a run for other programs: as CSV, GraphML or GeoJSON.
package export

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/table"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Writer writes a result whose solutions lie on a network.
type Writer func(io.Writer, *network.Network, result.Result) error

// For returns the writer of the format that a path's extension names, or says why the network cannot have it.
// Notes say what it will lack.
func For(path string, net *network.Network) (w Writer, notes []string, err error) {
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case net == nil:
		return nil, nil, fmt.Errorf("only solutions on a network can be exported; use --json")
	case ext == ".csv":
		return writeCSV, nil, nil
	case ext == ".graphml":
		return writeGraphML, nil, nil
	case ext != ".geojson":
		return nil, nil, fmt.Errorf("the name %q does not tell the format; end it in .csv, .graphml or .geojson", path)
	case net.Placed() == 0:
		return nil, nil, fmt.Errorf("GeoJSON needs coordinates, and %s has none; give them with --nodes, or export a .csv or .graphml file", net.Name)
	}
	if !net.Degrees {
		notes = append(notes, fmt.Sprintf("the coordinates in %s are not degrees, as GeoJSON's should be, so a map has to be told their system", path))
	}
	if net.Placed() < len(net.Nodes) {
		notes = append(notes, fmt.Sprintf("in %s, a line through a node without coordinates has no geometry", path))
	}
	return writeGeoJSON, notes, nil
}

// A trail is a route, a path of a flow, or a link of a design.
type trail struct {
	fields []field
	nodes  []string
	lines  []int // in the network's file, or nil
}

// A field's value is an int, a float64 or a string.
type field struct {
	name  string
	value any
}

// trails returns those of all solutions. The objectives' names have a prefix, since they are
// those of a whole solution and not of a link.
func trails(r result.Result) (all []trail) {
	for i, s := range r.Solutions {
		whole := []field{{"solution", i + 1}}
		for k, name := range r.Objectives {
			whole = append(whole, field{"total_" + name, s.Objectives[k]})
		}
		with := func(own ...field) []field { return slices.Concat(whole, own) }
		if len(s.Nodes) > 0 {
			all = append(all, trail{whole, s.Nodes, s.Lines})
		}
		for k, p := range s.Paths {
			all = append(all, trail{with(field{"path", k + 1}, field{"flow", p.Flow}), p.Nodes, p.Lines})
		}
		if s.Blueprint == nil {
			continue
		}
		for _, l := range s.Links {
			all = append(all, trail{fields: with(field{"reliability", s.Reliability}, field{"cost", l.Cost}, field{"capacity", l.Capacity}, field{"flow", l.Flow}), nodes: []string{l.From, l.To}})
		}
	}
	return all
}

// eachLink calls take with the ends and the fields of each link of the trails. All have the same fields, and a
// line is empty unless it tells parallel links apart.
func eachLink(all []trail, take func(from, to string, fields []field)) {
	parallel := slices.ContainsFunc(all, func(t trail) bool { return t.lines != nil })
	for _, t := range all {
		for i := range len(t.nodes) - 1 {
			fields := slices.Clip(t.fields)
			if parallel && t.lines == nil {
				fields = append(fields, field{"line", ""})
			} else if parallel {
				fields = append(fields, field{"line", t.lines[i]})
			}
			take(t.nodes[i], t.nodes[i+1], fields)
		}
	}
}

func writeCSV(w io.Writer, _ *network.Network, r result.Result) error {
	t := table.Table{Header: []string{"from", "to"}}
	if r.Labels != nil {
		t.Header = append(t.Header, "from_label", "to_label")
	}
	eachLink(trails(r), func(from, to string, fields []field) {
		row := []any{from, to}
		if r.Labels != nil {
			row = append(row, r.Labels[from], r.Labels[to])
		}
		for _, f := range fields {
			if row = append(row, f.value); len(t.Rows) == 0 {
				t.Header = append(t.Header, f.name)
			}
		}
		t.Add(row...)
	})
	return t.WriteCSV(w)
}
