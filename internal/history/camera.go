package history

import (
	"encoding/binary"
	"hash/fnv"
	"math"
	"math/bits"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A camera takes the frames of a prepared job.
type camera struct {
	Lattice Lattice

	job     *job.Job
	sampled []int // the cells in frames
	dense   int   // each generation below 2 to this power has a frame
}

// sparsest gives a frame to each of the first 32 generations.
const sparsest = 5

// newCamera returns that of a job.
func newCamera(j *job.Job) *camera {
	c := &camera{job: j, dense: sparsest}
	c.Lattice, c.sampled = latticeOf(j)
	if j.Simulation() != nil {
		// A simulation is watched as a film, so it has all the frames that memory allows.
		const values, densest = 1 << 23, 9
		frames := values / (len(c.sampled) * len(c.Lattice.Fields))
		c.dense = min(max(bits.Len(uint(frames))-1, c.dense), densest)
	}
	return c
}

// size returns the number of values in a frame.
func (c *camera) size() int { return len(c.sampled) * len(c.Lattice.Layers()) }

// frames reports whether a generation has a frame in the history: each of the first, and then half as many for each
// doubling, since populations change fastest at first and a run's length is not known.
func (c *camera) frames(generation int) bool {
	return generation%(1<<max(bits.Len(uint(generation))-c.dense, 0)) == 0
}

// Extra returns an entry with the frame of a generation, unless its own entry has that.
// It may be called from any goroutine.
func (c *camera) Extra(g runtime.Generation) Entry {
	if c.frames(g.Number) {
		return Entry{}
	}
	return Entry{Frame: c.take(g)}
}

// take returns the frame of a generation.
func (c *camera) take(g runtime.Generation) *Frame {
	f := &Frame{Generation: g.Number, Evaluations: g.Evaluations}
	if len(c.Lattice.Objectives) > 0 {
		c.addIndividuals(f, g)
	}
	for i := range c.Lattice.Fields {
		values := make([]Value, len(c.sampled))
		for k, cell := range c.sampled {
			_, rest := g.Fields.Cut(g.States[cell], i)
			values[k] = depict(g.Fields[i].Type, rest)
		}
		f.States = append(f.States, values)
	}
	return f
}

func (c *camera) addIndividuals(f *Frame, g runtime.Generation) {
	f.Values = make([][]Value, len(c.Lattice.Objectives))
	for _, cell := range c.sampled {
		ind := g.Population[cell]
		f.Founders = append(f.Founders, int32(ind.Founder))
		best, feasible := ideal(ind.Score)
		for k, v := range c.job.Kind().Shown(best)[:len(f.Values)] {
			if !feasible {
				v = math.NaN()
			}
			f.Values[k] = append(f.Values[k], narrow(v))
		}
	}
}

func narrow(v float64) Value { return Value(max(min(v, math.MaxFloat32), -math.MaxFloat32)) }

// Patterns is the number of values that stand for vectors in a frame.
const Patterns = 128

// depict returns the number with which some values begin or, for a vector, a hash of it.
func depict(t operators.FieldType, values operators.Values) Value {
	if t != operators.FieldVector {
		return narrow(values[0])
	}
	h := fnv.New32a()
	_ = binary.Write(h, binary.LittleEndian, values[:1+int(values[0])]) // a hash cannot fail
	return Value(h.Sum32() >> 8 % Patterns)
}
