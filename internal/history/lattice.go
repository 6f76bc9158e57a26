package history

import (
	"encoding/json"
	"math"
	"math/bits"
	"strconv"

	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// LatticeVersion is the version of a [Lattice] and its frames as JSON.
const LatticeVersion = 1

// A Lattice says how the cells of a run are drawn.
type Lattice struct {
	Version int `json:"version"`
	// Columns is the cells in a row: the width of a torus, the size of an island, or else what
	// makes a square.
	Columns int `json:"columns"`
	// Stride is the step between the rows and the columns that frames hold.
	Stride int `json:"stride"`
	// Width is the cells in a row of a frame, whose last row may be short.
	Width int `json:"width"`
	// Spatial says that the cells beside each other in a frame are so in the topology.
	Spatial    bool     `json:"spatial"`
	Objectives []string `json:"objectives"`
}

// A Frame is a sample of the cells in one generation, row by row.
type Frame struct {
	Generation  int       `json:"generation"`
	Evaluations int       `json:"evaluations"`
	Values      [][]Value `json:"values"` // by objective, the best of each cell's points
	Founders    []int32   `json:"founders"`
}

// A Value is an objective to the precision of a picture. That of an infeasible cell is NaN, which is null in JSON.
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

// The most cells and objectives in a frame.
const (
	frameCells      = 128 * 128
	frameObjectives = 4
)

// newLattice also returns the cells that frames hold.
func newLattice(t topology.Topology, objectives []string) (l Lattice, cells []int) {
	l = Lattice{Version: LatticeVersion, Objectives: objectives[:min(len(objectives), frameObjectives)]}
	switch t := t.(type) {
	case topology.Torus:
		l.Columns, l.Spatial = t.Width, true
	case topology.Moore:
		l.Columns, l.Spatial = t.Width, true
	case topology.Islands:
		l.Columns = t.Size
	default:
		l.Columns = int(math.Ceil(math.Sqrt(float64(t.Len()))))
	}
	parts := func(n, size int) int { return (n + size - 1) / size }
	rows := parts(t.Len(), l.Columns)
	for l.Stride = 1; parts(rows, l.Stride)*parts(l.Columns, l.Stride) > frameCells; {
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

// framed reports whether a generation has a frame: each of the first 32, and then 16 for each
// doubling, since populations change fastest at first and a run's length is not known.
func framed(generation int) bool {
	return generation%(1<<max(bits.Len(uint(generation))-5, 0)) == 0
}

func (r *Recorder) frame(g runtime.Generation) *Frame {
	f := &Frame{Generation: g.Number, Evaluations: g.Evaluations, Values: make([][]Value, len(r.Lattice.Objectives))}
	for _, cell := range r.sampled {
		ind := g.Population[cell]
		f.Founders = append(f.Founders, int32(ind.Founder))
		best, feasible := ideal(ind.Score)
		for k, v := range r.job.Kind().Shown(best)[:len(f.Values)] {
			if v = max(min(v, math.MaxFloat32), -math.MaxFloat32); !feasible {
				v = math.NaN()
			}
			f.Values[k] = append(f.Values[k], Value(v))
		}
	}
	return f
}
