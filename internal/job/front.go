package job

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
)

// settleFront checks what the configuration says of a front, and reads the known one.
func (j *Job) settleFront() error {
	given, objectives := j.Config.Front, j.Objectives()
	switch point := given.ReferencePoint; {
	case reflect.ValueOf(given).IsZero():
		return nil
	case len(objectives) < 2:
		return errors.New("--known-front, --reference-point and --most-solutions are for several objectives, and this run has one; leave them out")
	case len(point) > 0 && len(point) != len(objectives), slices.ContainsFunc(point, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }):
		return fmt.Errorf("--reference-point: give a finite number for each of %s, not %v", suggest.Quoted(objectives), point)
	case given.Known.Path == "":
		return nil
	}
	points, err := front.Read(given.Known.Path, objectives)
	if err != nil {
		return fmt.Errorf("--known-front: %w", err)
	}
	for _, p := range points {
		j.knownFront = append(j.knownFront, j.kind.Shown(p))
	}
	return nil
}

// thin returns as many of the solutions as may be reported, with their points. Those must be in ascending order.
func (j *Job) thin(solutions []result.Solution, points [][]float64) ([]result.Solution, [][]float64) {
	most := j.Config.Front.MostSolutions
	if most == 0 || len(points) <= most {
		return solutions, points
	}
	j.notef("%d solutions were found; the result reports and measures %d", len(points), most)
	chosen := front.Thin(points, most)
	for i, from := range chosen {
		solutions[i], points[i] = solutions[from], points[from]
	}
	return solutions[:most], points[:most]
}

// ReferencePoint returns that of a hypervolume: the given one, or else one beyond the exact front, or failing that
// one beyond some points of the run. Only the last differs between runs.
func (j *Job) ReferencePoint(points [][]float64) []float64 {
	if given := j.Config.Front.ReferencePoint; len(given) > 0 {
		return j.kind.Shown(given)
	}
	if known := j.Known(); len(known) > 0 {
		points = known
	}
	return j.kind.Beyond(points)
}

// measureFront adds the measures of several objectives. The gaps are those at the exact points, of which there may be none.
func (j *Job) measureFront(r *result.Result, found, exact [][]float64, gaps []float64) {
	f := &result.Front{Mixed: j.Mixed(), Comparable: len(exact) > 0 || len(j.Config.Front.ReferencePoint) > 0}
	r.Front = f
	// The scripts of a stock problem's users may count on a volume, even one that says nothing of other runs.
	if !f.Comparable && j.kind.Stated {
		return
	}
	beyond := j.ReferencePoint(found)
	f.ReferencePoint = j.kind.Shown(beyond)
	volume, affordable := front.Volume(found, beyond, j.Mixed())
	f.Hypervolume = result.Figure(volume, affordable)
	if affordable && f.Hypervolume == nil {
		j.notef("the hypervolume is too large a number, and is left out; scale the objectives down")
	} else if !affordable {
		j.notef("the hypervolume of so many objectives and solutions is too much work, and is left out; --most-solutions reports fewer")
	}
	if len(exact) > 0 {
		f.Share = result.Figure(front.Share(gaps), true)
		f.IGDPlus = result.Figure(front.IGDPlus(found, exact), true)
		f.ExactHypervolume = result.Figure(front.Volume(exact, beyond, j.Mixed()))
	}
}
