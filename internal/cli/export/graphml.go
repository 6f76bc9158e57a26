package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/operators/network"
)

type graphML struct {
	XMLName xml.Name `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
	Keys    []key    `xml:"key"`
	Graph   struct {
		Direction network.Direction `xml:"edgedefault,attr"`
		Nodes     []element         `xml:"node"`
		Edges     []element         `xml:"edge"`
	} `xml:"graph"`
}

type key struct {
	ID   string `xml:"id,attr"`
	For  string `xml:"for,attr"`
	Name string `xml:"attr.name,attr"`
	Type string `xml:"attr.type,attr"`
}

type element struct {
	ID     string `xml:"id,attr,omitempty"`
	Source string `xml:"source,attr,omitempty"`
	Target string `xml:"target,attr,omitempty"`
	Data   []data `xml:"data"`
}

type data struct {
	Key   string `xml:"key,attr"`
	Value string `xml:",chardata"`
}

// data returns the fields that are not empty, and declares their keys.
func (g *graphML) data(owner string, fields []problem.Field) (all []data) {
	for _, f := range fields {
		if f.Value == "" {
			continue
		}
		i := slices.IndexFunc(g.Keys, func(k key) bool { return k.For == owner && k.Name == f.Name })
		if i < 0 {
			i = len(g.Keys)
			g.Keys = append(g.Keys, key{ID: fmt.Sprint("d", i), For: owner, Name: f.Name, Type: attributeType(f.Value)})
		}
		all = append(all, data{g.Keys[i].ID, table.Text(f.Value)})
	}
	return all
}

// attributeType returns GraphML's name for the type of a [problem.Field]'s value.
func attributeType(value any) string {
	switch value.(type) {
	case int:
		return "int"
	case float64:
		return "double"
	}
	return "string"
}

// writeGraphML writes one graph, since most readers take only the first. A link that several
// solutions use is an edge for each.
func writeGraphML(w io.Writer, net *network.Network, r result.Result) error {
	var g graphML
	g.Graph.Direction = network.Directed
	if stock.Problem(r.Problem).Network.Undirected {
		g.Graph.Direction = network.Undirected
	}
	all, used := trails(r), make(map[string]bool)
	for _, t := range all {
		for _, name := range t.Nodes {
			used[name] = true
		}
	}
	x, y := "x", "y"
	if net.Degrees {
		x, y = "longitude", "latitude"
	}
	for _, node := range net.Nodes {
		fields := []problem.Field{{Name: "label", Value: node.Label}}
		if node.At != nil {
			fields = append(fields, problem.Field{Name: x, Value: node.At.X}, problem.Field{Name: y, Value: node.At.Y})
		}
		if used[node.Name] {
			g.Graph.Nodes = append(g.Graph.Nodes, element{ID: node.Name, Data: g.data("node", fields)})
		}
	}
	eachLink(all, func(from, to string, fields []problem.Field) {
		g.Graph.Edges = append(g.Graph.Edges, element{Source: from, Target: to, Data: g.data("edge", fields)})
	})

	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	enc := xml.NewEncoder(w)
	enc.Indent("", "  ")
	return enc.Encode(g)
}
