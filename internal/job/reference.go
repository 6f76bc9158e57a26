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

// hasReference reports whether the problem has an exact method for the objectives in force, or the user has given a front.
func (j *Job) hasReference() bool {
	_, ok := j.search.(problem.Referenced)
	return ok && j.ownFitness() && !j.reversed || j.knownFront != nil
}

// exact is only for a job that has a reference.
func (j *Job) exact() (front [][]float64, method string, err error) {
	if j.knownFront != nil {
		return j.knownFront, result.Given, nil
	}
	if j.Exact == nil {
		j.Exact = new(Exact)
	}
	e := j.Exact
	e.once.Do(func() { e.front, e.method, e.err = j.search.(problem.Referenced).Exact() })
	return e.front, e.method, e.err
}

// Known returns the exact answer of a prepared job, or nil if it has none.
func (j *Job) Known() [][]float64 {
	if !j.hasReference() {
		return nil
	}
	known, _, err := j.exact()
	if err != nil {
		return nil
	}
	return known
}

// Doubt returns a note if a prepared job's input was read on a guess, and the other reading has
// another exact answer. It takes about as long as finding that answer.
func (j *Job) Doubt() string {
	doubter, ok := j.search.(problem.Doubter)
	if !ok || !doubter.Guessed() || !j.hasReference() || j.knownFront != nil {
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
	if noter, ok := j.search.(problem.ExactNoter); ok && j.knownFront == nil {
		noter.NoteExact(exact)
	}
	if doubt := j.Doubt(); doubt != "" {
		j.notef("%s", doubt)
	}
	r.Reference = &result.Reference{Exact: method != result.Given, Method: method, Objectives: [][]float64{}}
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
		r.GapIsAbsolute = (j.kind.Stated || r.Reference.Method == result.Given) && (len(exact[0]) > 1 || exact[0][0] == 0)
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
	if j.kind.Stated && j.knownFront == nil && !j.Config.Noisy && front.Beats(found, exact) {
		j.notef("a solution is better than the answer that the problem %s gives as known; correct that, or the fitness", j.kind.Name)
	}
	if len(r.Objectives) > 1 {
		j.measureFront(r, found, exact, gaps)
	}
}
