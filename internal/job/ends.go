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
	"github.com/vicinity-evo/vicinity/internal/start"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// This file settles where a search begins, and when it ends early.

// readInitialSolutions gives the known ones to evenly spaced cells, from the first.
func (j *Job) readInitialSolutions() error {
	given := &j.Config.Initial
	if given.Path == "" {
		return nil
	}
	var genomes []operators.Genome
	path, err := start.File(given.Path)
	if err == nil {
		genomes, err = start.Read(path, j.run.Problem)
	}
	if err != nil {
		return fmt.Errorf("--initial: %w", err)
	}
	given.Path = path // which can be pinned
	cells := j.run.Topology.Len()
	taken := min(len(genomes), cells)
	if taken < len(genomes) {
		j.notef("--initial has %d solutions, of which the %d cells take evenly spaced ones", len(genomes), cells)
	}
	j.run.Genomes = make(map[int]operators.Genome)
	for i := range taken {
		j.run.Genomes[i*cells/taken] = genomes[i*(len(genomes)-1)/max(taken-1, 1)]
	}
	return nil
}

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

// smallPopulations have multiples of eight cells, which keeps as many workers busy as a machine is likely to have.
var smallPopulations = []struct {
	cells    int
	topology string
}{{8, "complete:8"}, {16, "moore:4x4"}, {24, "moore:6x4"}, {32, "moore:8x4"}, {48, "moore:8x6"}, {64, "moore:8x8"}, {96, "moore:12x8"}}

// suitedTopology returns an algorithm's own, or a smaller one if that would leave a budget too few generations.
func (j *Job) suitedTopology(own string, cells int) string {
	const fewestGenerations = 30
	most := cells
	if budget := j.Config.Limits.Evaluations; budget > 0 {
		most = min(most, budget/fewestGenerations)
	}
	if most == cells && len(j.Config.Args) == 0 || cells < smallPopulations[0].cells {
		return own
	}
	suited := smallPopulations[0].topology
	for _, p := range smallPopulations {
		if p.cells <= most {
			suited = p.topology
		}
	}
	return suited
}
