package job

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/runtime"
)

// settleEnds has the run stop at its target, or when it stagnates.
func (j *Job) settleEnds() error {
	limits := j.Config.Limits
	if limits.Target == "" && limits.Stagnation == 0 {
		return nil
	}
	reaches, err := j.target(limits.Target)
	if err != nil {
		return fmt.Errorf("--target: %w", err)
	}
	if j.Config.Noisy && limits.Target != "" {
		j.notef("one lucky draw of a noisy fitness reaches --target, so the answer's estimate may fall short of it")
	}
	j.run.Stop = func(g runtime.Generation) runtime.Reason {
		switch {
		case len(g.Solutions) > 0 && g.Solutions[0].Violation == 0 && reaches(g):
			return result.Target
		case limits.Stagnation > 0 && g.Evaluations-g.ImprovedAt >= limits.Stagnation:
			return result.Stagnation
		}
		return ""
	}
	return nil
}

// target returns whether a generation whose solutions are feasible has reached one, which may be none.
func (j *Job) target(text string) (func(runtime.Generation) bool, error) {
	switch text {
	case "":
		return func(runtime.Generation) bool { return false }, nil
	case config.Exact:
		return j.exactTarget()
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return nil, fmt.Errorf("give a finite number or %s, not %q", config.Exact, text)
	case len(j.Objectives()) > 1:
		return nil, fmt.Errorf("a number is for one objective; give --stagnation, or %s if the front is known", config.Exact)
	}
	least := j.kind.Shown([]float64{value})[0]
	return func(g runtime.Generation) bool { return g.Solutions[0].Objectives[0] <= least }, nil
}

// statedPrecision is how near a run must come to a stated answer, which a search of reals seldom hits to the last digit.
const statedPrecision = 1e-8

func (j *Job) exactTarget() (func(runtime.Generation) bool, error) {
	known := j.Known()
	if len(known) == 0 {
		return nil, errors.New("no exact answer is known that the run could reach; give a number, or --stagnation")
	}
	gaps, precision := front.Gaps, 0.0
	switch {
	case j.kind.Stated:
		gaps, precision = front.AbsoluteGaps, statedPrecision
	case j.Mixed():
		gaps = front.CurveGaps
	}
	return func(g runtime.Generation) bool {
		return g.ImprovedAt == g.Evaluations && slices.Max(gaps(g.Solutions.Objectives(), known)) <= precision
	}, nil
}
