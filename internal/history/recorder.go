package history

import (
	"math"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// usualKinds are those of the messages of package agents and the stock algorithms, so that their runs have the same columns.
var usualKinds = []string{"compete", "mate", "compare", "nominate", "elect", "survey", "weigh", "recombine", "share", agents.KindState}

// A Recorder makes the entries of a prepared job, which must be run with a census.
type Recorder struct {
	*camera
	Columns []string

	graph  topology.Graph // nil for a simulation
	genes  tallies
	kinds  []string // of messages
	fields operators.Fields

	latest    runtime.Generation
	reference []float64 // of the hypervolume; nil until something is feasible
	volume    float64
}

// NewRecorder returns a recorder that has seen no generation.
func NewRecorder(j *job.Job) *Recorder {
	r := &Recorder{camera: newCamera(j)}
	declared := j.Declaration()
	r.fields = declared.Fields
	if j.Simulation() == nil {
		r.graph = topology.Of(j.Topology())
		r.kinds = slices.Clone(usualKinds)
	}
	for _, kind := range declared.Messages {
		if !slices.Contains(r.kinds, kind) {
			r.kinds = append(r.kinds, kind)
		}
	}
	r.measure(runtime.Generation{}, func(name string, _ func() float64) { r.Columns = append(r.Columns, name) })
	return r
}

// A Memo is what a recorder carries from one generation to the next, besides that generation.
type Memo struct {
	Reference []float64 `json:"reference,omitempty"`
	Volume    *float64  `json:"volume"` // nil once it has been too much work
}

// Memo returns that of the latest generation.
func (r *Recorder) Memo() Memo {
	if math.IsNaN(r.volume) {
		return Memo{Reference: r.reference}
	}
	return Memo{r.reference, new(r.volume)}
}

// Resume has a new recorder go on after a generation.
func (r *Recorder) Resume(g runtime.Generation, m Memo) {
	r.latest = g
	r.reference = m.Reference
	r.volume = math.NaN()
	if m.Volume != nil {
		r.volume = *m.Volume
	}
}

// Record returns the entry of the next generation.
func (r *Recorder) Record(g runtime.Generation) Entry {
	var e Entry
	if found := entered(r.latest.Solutions, g.Solutions); len(found) > 0 {
		for _, p := range found {
			e.Found = append(e.Found, r.job.Kind().Shown(p))
		}
		r.updateVolume(g)
	}
	r.measure(g, func(_ string, value func() float64) { e.Row = append(e.Row, value()) })
	r.latest = g
	if r.frames(g.Number) {
		e.Frame = r.take(g)
	}
	return e
}

// Latest returns the generation that was recorded last. It has no population if none has been.
func (r *Recorder) Latest() runtime.Generation { return r.latest }

// entered returns the feasible points of a set that were not in it before.
func entered(before, after pareto.Set) (points [][]float64) {
	for _, s := range after {
		_, old := slices.BinarySearchFunc(before, s.Point, func(s pareto.Solution, p operators.Point) int { return s.Compare(p) })
		if !old && s.Violation == 0 {
			points = append(points, s.Objectives)
		}
	}
	return points
}

// updateVolume gives up for good on a volume that is too much work.
func (r *Recorder) updateVolume(g runtime.Generation) {
	if len(r.job.Objectives()) == 1 || math.IsNaN(r.volume) {
		return
	}
	if r.reference == nil {
		points := g.Solutions.Objectives()
		for _, ind := range g.Population {
			for _, p := range ind.Score {
				if p.Violation == 0 {
					points = append(points, p.Objectives)
				}
			}
		}
		r.reference = r.job.ReferencePoint(points)
	}
	volume, ok := front.Volume(g.Solutions.Objectives(), r.reference, r.job.Mixed())
	if !ok || math.IsInf(volume, 0) {
		volume = math.NaN()
	}
	r.volume = volume
}

// A column is given the name of each column in turn, and the way to its value.
type column func(name string, value func() float64)

func (add column) count(name string, n int) { add(name, func() float64 { return float64(n) }) }

// rounded hides that processors differ in the last digit of a logarithm.
func (add column) rounded(name string, value func() float64) {
	add(name, func() float64 {
		v, _ := strconv.ParseFloat(strconv.FormatFloat(value(), 'g', 6, 64), 64)
		return v
	})
}

func (r *Recorder) measure(g runtime.Generation, add column) {
	if r.job.Simulation() != nil {
		r.measureSimulation(g, add)
		return
	}
	cells, values := len(g.Population), make([]float64, len(g.Population))
	for cell, ind := range g.Population {
		best, _ := ideal(ind.Score)
		values[cell] = best[0]
	}
	add.count(Generation, g.Number)
	if experiment := r.job.Kind().Experiment; experiment != nil {
		for _, m := range experiment.Measures {
			add(m.Column, func() float64 { return m.Of(g) })
		}
	} else {
		add.count(Evaluations, g.Evaluations)
		r.quality(g, add)
		list := genotypes(g.Population)
		add.count(Distinct, len(list))
		add.rounded(Entropy, func() float64 { return entropy(list, cells) })
		add.rounded(Distance, func() float64 { return r.genes.meanDistance(list, cells, r.job.Problem().Length > 0) })
	}
	add.rounded(MoransI, func() float64 { return moransI(r.graph, values) })
	add.count(Lineages, lineages(g.Population))

	add.count("down", g.Census.Down)
	add.count("lost", g.Census.Lost)
	r.messages(g, add)
	for _, role := range r.job.Roles() {
		scored := g.Census.Offspring[role.Name]
		add.count(Offspring+role.Name, scored)
		add.rounded(Improvement+role.Name, func() float64 { return float64(g.Census.Improved[role.Name]) / float64(scored) })
	}
	states(r.fields, g, add)
}

func (r *Recorder) measureSimulation(g runtime.Generation, add column) {
	sim := r.job.Simulation()
	add.count(Generation, g.Number)
	for i, m := range sim.Spec.Model.Measures {
		add(m.Name, func() float64 { return sim.Latest()[i] })
	}
	add.count(cellsDown, g.Census.Down)
	add.count(Messages+"lost", g.Census.Lost)
	r.messages(g, add)
}

func (r *Recorder) messages(g runtime.Generation, add column) {
	for _, kind := range r.kinds {
		add.count(Messages+kind, g.Census.Messages[kind])
	}
}

func (r *Recorder) quality(g runtime.Generation, add column) {
	var found operators.Score
	for _, s := range g.Solutions {
		if s.Violation == 0 {
			found = append(found, s.Point)
		}
	}
	best := func(objective int) func() float64 {
		return func() float64 {
			if len(found) == 0 {
				return math.NaN()
			}
			point, _ := ideal(found)
			return r.job.Kind().Shown(point)[objective]
		}
	}
	feasible, sum := 0, 0.0
	for _, ind := range g.Population {
		if point, ok := ideal(ind.Score); ok {
			feasible++
			sum += point[0]
		}
	}
	names := r.job.Objectives()
	if len(names) == 1 {
		add(Best, best(0))
		add("mean", func() float64 { return r.job.Kind().Shown([]float64{sum / float64(feasible)})[0] })
		add.count("feasible", feasible)
		return
	}
	add.count("solutions", len(found))
	for i, name := range names {
		add(Best+"_"+name, best(i))
	}
	add(Hypervolume, func() float64 { return r.volume })
	for i, name := range names {
		add(Reference+name, func() float64 {
			if r.reference == nil {
				return math.NaN()
			}
			return r.job.Kind().Shown(r.reference)[i]
		})
	}
	add.count("feasible", feasible)
}

// ideal returns the least value of each objective among a score's points, and whether one is feasible.
func ideal(s operators.Score) (best []float64, feasible bool) {
	best, feasible = s[0].Objectives, s[0].Violation == 0
	if len(s) > 1 {
		best = slices.Clone(best)
	}
	for _, p := range s[1:] {
		for k := range best {
			best[k] = min(best[k], p.Objectives[k])
		}
		feasible = feasible || p.Violation == 0
	}
	return best, feasible
}
