// Package export writes the solutions of a run for other programs: as CSV, GraphML or GeoJSON.
package export

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/table"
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

// trails returns those of all solutions, with the solution's fields before their own. The objectives'
// names have a prefix, since they are those of a whole solution and not of a link.
func trails(r result.Result) (all []problem.Trail) {
	trailsOf := stock.Problem(r.Problem).Network.Trails
	for i, s := range r.Solutions {
		whole := []problem.Field{{Name: "solution", Value: i + 1}}
		for k, name := range r.Objectives {
			whole = append(whole, problem.Field{Name: "total_" + name, Value: s.Objectives[k]})
		}
		for _, t := range trailsOf(s) {
			t.Fields = slices.Concat(whole, t.Fields)
			all = append(all, t)
		}
	}
	return all
}

// eachLink calls take with the ends and the fields of each link of the trails. All have the same fields, and a
// line is empty unless it tells parallel links apart.
func eachLink(all []problem.Trail, take func(from, to string, fields []problem.Field)) {
	parallel := slices.ContainsFunc(all, func(t problem.Trail) bool { return t.Lines != nil })
	for _, t := range all {
		for i := range len(t.Nodes) - 1 {
			fields := slices.Clip(t.Fields)
			if parallel && t.Lines == nil {
				fields = append(fields, problem.Field{Name: "line", Value: ""})
			} else if parallel {
				fields = append(fields, problem.Field{Name: "line", Value: t.Lines[i]})
			}
			take(t.Nodes[i], t.Nodes[i+1], fields)
		}
	}
}

func writeCSV(w io.Writer, _ *network.Network, r result.Result) error {
	t := table.Table{Header: []string{"from", "to"}}
	if r.Labels != nil {
		t.Header = append(t.Header, "from_label", "to_label")
	}
	eachLink(trails(r), func(from, to string, fields []problem.Field) {
		row := []any{from, to}
		if r.Labels != nil {
			row = append(row, r.Labels[from], r.Labels[to])
		}
		for _, f := range fields {
			row = append(row, f.Value)
			if len(t.Rows) == 0 {
				t.Header = append(t.Header, f.Name)
			}
		}
		t.Add(row...)
	})
	return t.WriteCSV(w)
}
