package job

import (
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// Exact holds an exact answer once it has been computed. Only observers read it.
type Exact struct {
	once   sync.Once
	front  [][]float64
	method string
	err    error

	doubtOnce sync.Once
	doubt     string // about the network's direction
}

func (j *Job) exact() (front [][]float64, method string, err error) {
	if j.Exact == nil {
		j.Exact = new(Exact)
	}
	e := j.Exact
	e.once.Do(func() { e.front, e.method, e.err = j.problem.exact() })
	return e.front, e.method, e.err
}

// Mixed reports whether a mixture of two solutions is a solution.
func (j *Job) Mixed() bool { return j.Config.Problem == flow.Name && j.stockFitness() }

// ReferencePoint returns that of a hypervolume. It lies beyond the exact front, and so is the
// same for every run, or failing that beyond the given points.
func (j *Job) ReferencePoint(points [][]float64) []float64 {
	if j.stockFitness() {
		if exact, _, err := j.exact(); err == nil && len(exact) > 0 {
			points = exact
		}
	}
	return Beyond(j.Config.Problem, points)
}

// Beyond is [front.Beyond], rounded, and at no flow for that problem.
func Beyond(problem string, points [][]float64) []float64 {
	beyond := front.Beyond(points)
	for i, v := range beyond {
		beyond[i] = network.Round(v)
	}
	if problem == flow.Name {
		beyond[0] = 0
	}
	return beyond
}

// addReference returns the exact front, if there is one.
func (j *Job) addReference(r *result.Result) [][]float64 {
	if !j.stockFitness() {
		return nil
	}
	exact, method, err := j.exact()
	if err != nil {
		j.notef("there is no exact answer to compare with: %v", err)
		return nil
	}
	if f, ok := j.problem.(*flowJob); ok {
		f.noteShortfall(exact)
	}
	if doubt := j.DirectionDoubt(); doubt != "" {
		j.notef("%s", doubt)
	}
	r.Reference = &result.Reference{Exact: true, Method: method, Objectives: [][]float64{}}
	for _, p := range exact {
		r.Reference.Objectives = append(r.Reference.Objectives, Shown(j.Config.Problem, p))
	}
	slices.SortFunc(r.Reference.Objectives, slices.Compare)
	return exact
}

func (j *Job) measure(r *result.Result, found, exact [][]float64) {
	if len(found) == 0 {
		return
	}
	var gaps []float64
	if len(exact) > 0 {
		if r.Problem == flow.Name {
			gaps = front.CurveGaps(found, exact)
		} else {
			gaps = front.Gaps(found, exact)
		}
		r.Gap = result.Figure(slices.Max(gaps), true)
	}
	if len(r.Objectives) == 1 {
		return
	}

	r.Front = &result.Front{Mixed: j.Mixed()}
	beyond := j.ReferencePoint(found)
	r.Front.ReferencePoint = Shown(j.Config.Problem, beyond)
	if r.Front.Hypervolume = result.Figure(front.Volume(found, beyond, j.Mixed())); r.Front.Hypervolume == nil {
		j.notef("the hypervolume of so many objectives is too much work, and is left out")
	}
	if len(exact) > 0 {
		r.Front.Share, r.Front.IGDPlus = result.Figure(front.Share(gaps), true), result.Figure(front.IGDPlus(found, exact), true)
		r.Front.ExactHypervolume = result.Figure(front.Volume(exact, beyond, j.Mixed()))
	}
}
