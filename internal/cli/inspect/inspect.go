// Package inspect says how a network has been read.
package inspect

import (
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// A Summary is what inspect --json prints.
type Summary struct {
	Version   int    `json:"version"`
	Format    string `json:"format"`
	Nodes     int    `json:"nodes"`
	Links     int    `json:"links"`
	Directed  bool   `json:"directed"`
	Direction string `json:"direction_reason"`
	Loops     int    `json:"loops"`
	Parallel  int    `json:"parallel"` // links that have the ends of an earlier one

	Columns []string         `json:"columns"`
	Ranges  map[string]Range `json:"ranges"`
	Text    []string         `json:"text_columns,omitempty"`

	// Components ignore direction. The strong ones are counted only if there is one.
	Components int `json:"components"`
	Largest    int `json:"largest_component"`
	Strong     int `json:"strong_components,omitempty"`

	Labelled    int    `json:"labelled_nodes"`
	Placed      int    `json:"placed_nodes"`
	Coordinates string `json:"coordinates,omitempty"` // degrees or plane
	Zones       int    `json:"zones,omitempty"`
	Sources     int    `json:"sources,omitempty"`
	Sinks       int    `json:"sinks,omitempty"`
	Demands     int    `json:"demands,omitempty"`

	Notes []string `json:"notes"`
}

// A Range is that of a column's finite values, if it has any.
type Range struct {
	Min      *float64 `json:"min,omitempty"`
	Max      *float64 `json:"max,omitempty"`
	Missing  int      `json:"missing"` // empty, or not a number
	Infinite int      `json:"infinite"`
	// Error is what a run that used the column would say.
	Error string `json:"error,omitempty"`
}

// Summarise takes time that is about linear in the network's size.
func Summarise(n *network.Network) Summary {
	s := Summary{
		Version: 1, Format: n.Format, Nodes: len(n.Nodes), Links: len(n.Links), Directed: n.Directed, Direction: n.DirectionReason,
		Ranges: make(map[string]Range), Text: n.TextColumns(), Placed: n.Placed(),
		Sources: len(n.Sources), Sinks: len(n.Sinks), Demands: len(n.Demands), Notes: append([]string{}, n.Notes...),
	}
	for _, c := range n.Columns {
		s.addColumn(n, c)
		if c.Origin != "" {
			s.Notes = append(s.Notes, c.Origin)
		}
	}
	if !slices.Contains(s.Columns, network.Hops) {
		s.Columns = append(s.Columns, network.Hops)
		s.Ranges[network.Hops] = Range{Min: new(1.0), Max: new(1.0)}
	}
	if err := n.CheckNodeCosts(); err != nil {
		s.Notes = append(s.Notes, "a design could not use the nodes' costs: "+err.Error())
	}
	for _, node := range n.Nodes {
		if node.Label != "" {
			s.Labelled++
		}
		if node.Zone {
			s.Zones++
		}
	}
	if s.Placed > 0 {
		s.Coordinates = "plane"
		if n.Degrees {
			s.Coordinates = "degrees"
		}
	}
	s.connect(n)
	return s
}

// addColumn adds a column's range, and what a run that used it would assume or refuse.
func (s *Summary) addColumn(n *network.Network, c network.Column) {
	r, used := rangeOf(c), *n
	absent := 1.0
	if strings.EqualFold(c.Name, "capacity") {
		absent = math.Inf(1)
	}
	note, err := used.Complete(c.Name, absent)
	if err == nil {
		_, err = used.Costs(c.Name)
	}
	if err != nil {
		r.Error = err.Error()
	}
	if note != "" {
		s.Notes = append(s.Notes, "where the column is used, "+note)
	}
	s.Columns = append(s.Columns, c.Name)
	s.Ranges[c.Name] = r
}

func rangeOf(c network.Column) (r Range) {
	least, most := math.Inf(1), math.Inf(-1)
	for _, v := range c.Values {
		switch {
		case math.IsNaN(v):
			r.Missing++
		case math.IsInf(v, 0):
			r.Infinite++
		default:
			least, most = min(least, v), max(most, v)
		}
	}
	if least <= most {
		r.Min, r.Max = &least, &most
	}
	return r
}
