package job

import (
	"errors"
	"slices"
	"sync"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
)

// Exact holds an exact answer once it has been computed. Only observers read it.
type Exact struct {
	once   sync.Once
	front  [][]float64
	method string
	err    error

	doubtOnce sync.Once
	doubt     string // about how the input was read
}

// hasReference reports whether the problem has an exact method for the objectives in force.
func (j *Job) hasReference() bool {
	_, ok := j.search.(problem.Referenced)
	return ok && j.ownFitness()
}

// exact is only for a job that has a reference.
func (j *Job) exact() (front [][]float64, method string, err error) {
	if j.Exact == nil {
		j.Exact = new(Exact)
	}
	e := j.Exact
	e.once.Do(func() { e.front, e.method, e.err = j.search.(problem.Referenced).Exact() })
	return e.front, e.method, e.err
}

// Doubt returns a note if a prepared job's input was read on a guess, and the other reading has
// another exact answer. It takes about as long as finding that answer.
func (j *Job) Doubt() string {
	doubter, ok := j.search.(problem.Doubter)
	if !ok || !doubter.Guessed() || !j.hasReference() {
		return ""
	}
	own, _, err := j.exact()
	if err != nil {
		return ""
	}
	j.Exact.doubtOnce.Do(func() { j.Exact.doubt = doubter.Doubt(own) })
	return j.Exact.doubt
}

// Mixed reports whether a mixture of two solutions is a solution.
func (j *Job) Mixed() bool { return j.kind.Mixable && j.ownFitness() }

// ReferencePoint returns that of a hypervolume. It lies beyond the exact front, and so is the
// same for every run, or failing that beyond the given points.
func (j *Job) ReferencePoint(points [][]float64) []float64 {
	if j.hasReference() {
		if exact, _, err := j.exact(); err == nil && len(exact) > 0 {
			points = exact
		}
	}
	return j.kind.Beyond(points)
}

// addReference returns the exact front, if there is one.
func (j *Job) addReference(r *result.Result) [][]float64 {
	if !j.hasReference() {
		return nil
	}
	exact, method, err := j.exact()
	if errors.Is(err, problem.ErrNoReference) {
		return nil
	} else if err != nil {
		j.notef("there is no exact answer to compare with: %v", err)
		return nil
	}
	if noter, ok := j.search.(problem.ExactNoter); ok {
		noter.NoteExact(exact)
	}
	if doubt := j.Doubt(); doubt != "" {
		j.notef("%s", doubt)
	}
	r.Reference = &result.Reference{Exact: true, Method: method, Objectives: [][]float64{}}
	for _, p := range exact {
		r.Reference.Objectives = append(r.Reference.Objectives, j.kind.Shown(p))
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
		r.GapIsAbsolute = j.kind.Stated && (len(exact[0]) > 1 || exact[0][0] == 0)
		switch {
		case r.GapIsAbsolute:
			gaps = front.AbsoluteGaps(found, exact)
		case j.Mixed():
			gaps = front.CurveGaps(found, exact)
		default:
			gaps = front.Gaps(found, exact)
		}
		r.Gap = result.Figure(slices.Max(gaps), true)
	}
	if j.kind.Stated && front.Beats(found, exact) {
		j.notef("a solution is better than the answer that the problem %s gives as known; correct that, or the fitness", j.kind.Name)
	}
	if len(r.Objectives) == 1 {
		return
	}

	r.Front = &result.Front{Mixed: j.Mixed()}
	beyond := j.ReferencePoint(found)
	r.Front.ReferencePoint = j.kind.Shown(beyond)
	r.Front.Hypervolume = result.Figure(front.Volume(found, beyond, j.Mixed()))
	if r.Front.Hypervolume == nil {
		j.notef("the hypervolume of so many objectives is too much work, and is left out")
	}
	if len(exact) > 0 {
		r.Front.Share, r.Front.IGDPlus = result.Figure(front.Share(gaps), true), result.Figure(front.IGDPlus(found, exact), true)
		r.Front.ExactHypervolume = result.Figure(front.Volume(exact, beyond, j.Mixed()))
	}
}
