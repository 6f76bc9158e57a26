package history

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// LatticeVersion is the version of a [Lattice] and its frames as JSON. Version 2 adds the fields and the graph.
const LatticeVersion = 2

// A Lattice says how the cells of a run are drawn.
type Lattice struct {
	Version int `json:"version"`
	// Columns is the cells in a row: the width of a lattice, the size of an island, or else what
	// makes a square.
	Columns int `json:"columns"`
	// Stride is the step between the rows and the columns that frames hold.
	Stride int `json:"stride"`
	// Width is the cells in a row of a frame, whose last row may be short.
	Width int `json:"width"`
	// Spatial says that the cells beside each other in a frame are so in the topology.
	Spatial    bool     `json:"spatial"`
	Objectives []string `json:"objectives"`
	Fields     []Field  `json:"fields,omitempty"`
	// Graph is there if the topology is no lattice, and is small enough to be drawn. Frames then hold every cell.
	Graph *Graph `json:"graph,omitempty"`
}

// Lineage names the layer of a frame's founders.
const Lineage = "lineage"

// Layers names the values that a frame has for each cell: any objectives and the lineage, and then the fields.
func (l Lattice) Layers() []string {
	names := slices.Clone(l.Objectives)
	if len(names) > 0 {
		names = append(names, Lineage)
	}
	for _, f := range l.Fields {
		names = append(names, f.Name)
	}
	return names
}

// Fits reports whether a frame can be drawn so.
func (l Lattice) Fits(f Frame) bool {
	cells := f.Cells()
	isShort := func(values []Value) bool { return len(values) != cells }
	return cells >= l.Width && len(f.Values) == len(l.Objectives) && len(f.States) == len(l.Fields) &&
		(len(l.Objectives) == 0 || len(f.Founders) == cells) &&
		!slices.ContainsFunc(f.Values, isShort) && !slices.ContainsFunc(f.States, isShort) && (l.Graph == nil || l.Graph.has(cells))
}

// A Field is what a picture needs to know of one.
type Field struct {
	Name       string   `json:"name"`
	Categories []string `json:"categories,omitempty"`
	Colours    []string `json:"colours,omitempty"`
	// Vector says that its values are hashes, below [Patterns].
	Vector bool `json:"vector,omitempty"`
}

// A Graph is a topology to be drawn with its links.
type Graph struct {
	Cells int      `json:"cells"`
	Links [][2]int `json:"links"`
	// Names and Places are those of a network's nodes, by cell. There are no places unless every node has one.
	Names  []string     `json:"names,omitempty"`
	Places [][2]float64 `json:"places,omitempty"`
}

// has reports whether the graph is one of so many cells.
func (g *Graph) has(cells int) bool {
	isOutside := func(link [2]int) bool { return min(link[0], link[1]) < 0 || max(link[0], link[1]) >= cells }
	return g.Cells == cells && (g.Places == nil || len(g.Places) == cells) && !slices.ContainsFunc(g.Links, isOutside)
}

// A Frame is a sample of the cells in one generation, row by row.
type Frame struct {
	Generation  int       `json:"generation"`
	Evaluations int       `json:"evaluations"`
	Values      [][]Value `json:"values,omitempty"` // by objective, the best of each cell's points
	Founders    []int32   `json:"founders,omitempty"`
	States      [][]Value `json:"states,omitempty"` // by field
}

// Cells returns how many the frame holds.
func (f Frame) Cells() int {
	if len(f.Founders) == 0 && len(f.States) > 0 {
		return len(f.States[0])
	}
	return len(f.Founders)
}

// A Value is a number to the precision of a picture. The objective of an infeasible cell is NaN, which is null in JSON.
type Value float32

// MarshalJSON implements [json.Marshaler].
func (v Value) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(v)) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(v), 'g', -1, 32), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (v *Value) UnmarshalJSON(text []byte) error {
	*v = Value(math.NaN())
	return json.Unmarshal(text, (*float32)(v))
}

// The most that a frame holds, and that a graph has.
const (
	searchCells     = 128 * 128
	simulationCells = 256 * 256
	frameObjectives = 4
	graphLinks      = 50_000
)

// latticeOf also returns the cells that frames hold.
func latticeOf(j *job.Job) (Lattice, []int) {
	most := searchCells
	if j.Simulation() != nil {
		most = simulationCells
	}
	l, cells := newLattice(j.Topology(), most)
	objectives := j.Objectives()
	l.Objectives = objectives[:min(len(objectives), frameObjectives)]
	for _, f := range j.Declaration().Fields {
		l.Fields = append(l.Fields, newField(f))
	}
	if !l.Spatial && l.Stride == 1 {
		l.Graph = newGraph(j)
	}
	return l, cells
}

// newLattice puts the cells in rows, and samples at most so many of them.
func newLattice(t topology.Topology, most int) (l Lattice, cells []int) {
	l = Lattice{Version: LatticeVersion, Columns: int(math.Ceil(math.Sqrt(float64(t.Len()))))}
	if lattice, ok := topology.AsLattice(t); ok && lattice.Height > 1 {
		l.Columns, l.Spatial = lattice.Width, true
	} else if islands, ok := t.(topology.Islands); ok {
		l.Columns = islands.Size
	}
	parts := func(n, size int) int { return (n + size - 1) / size }
	rows := parts(t.Len(), l.Columns)
	for l.Stride = 1; parts(rows, l.Stride)*parts(l.Columns, l.Stride) > most; {
		l.Stride++
	}
	l.Width = parts(l.Columns, l.Stride)
	for y := 0; y < rows; y += l.Stride {
		for x := 0; x < l.Columns && y*l.Columns+x < t.Len(); x += l.Stride {
			cells = append(cells, y*l.Columns+x)
		}
	}
	return l, cells
}

func newField(f operators.Field) Field {
	if simulation.IsSwitch(&f) {
		return Field{Name: f.Name, Categories: []string{"0", "1"}, Colours: []string{"#e8e8e8", "#0072b2"}}
	}
	return Field{Name: f.Name, Categories: f.Categories, Colours: f.Colours, Vector: f.Type == operators.FieldVector}
}

// newGraph returns nil if the topology has too many links.
func newGraph(j *job.Job) *Graph {
	t := j.Topology()
	g := &Graph{Cells: t.Len(), Links: [][2]int{}}
	for cell := range t.Len() {
		for _, other := range t.Neighbours(cell) {
			if cell < other {
				g.Links = append(g.Links, [2]int{cell, other})
			}
		}
		if len(g.Links) > graphLinks {
			return nil
		}
	}

	nodes, degrees := j.CellNodes()
	for _, node := range nodes {
		g.Names = append(g.Names, cmp.Or(node.Label, node.Name))
	}
	if slices.ContainsFunc(nodes, func(n network.Node) bool { return n.At == nil }) {
		return g
	}
	for _, node := range nodes {
		x := node.At.X
		if degrees {
			x = network.Round(x * math.Cos(nodes[0].At.Y*math.Pi/180))
		}
		g.Places = append(g.Places, [2]float64{x, node.At.Y})
	}
	return g
}
