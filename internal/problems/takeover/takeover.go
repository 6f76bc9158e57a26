// Package takeover measures how fast selection alone spreads one best individual through a
// population (Goldberg and Deb, 1991).
package takeover

import (
	"math"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/runtime"
)

// Kind describes the experiment.
var Kind = &problem.Kind{
	Name:     problemName,
	Doc:      "Measure how fast selection alone spreads the best individual",
	New:      func(s *problem.Setup) problem.Instance { return &instance{Setup: s} },
	Command:  command,
	Sections: []config.Section{config.TakeoverSection},
	Experiment: &problem.Experiment{
		Runs:    func(cfg config.Config) int { return cfg.Takeover.Runs },
		Restore: restore,
		Measures: []problem.Measure{{
			Column:  "share",
			Of:      share,
			Mean:    meanShare,
			Figure:  "growth",
			Axis:    "share of cells that hold the best",
			Caption: "The growth of the best individual",
		}},
		Value:   problem.Value{Name: "takeover time", Success: "a takeover", Of: takeoverTime},
		Rule:    rule,
		Summary: summary,
		Facts:   facts,
	},
}

var _ problem.SelfRunning = (*instance)(nil)

func share(g runtime.Generation) float64 {
	return float64(countHolders(g.Population)) / float64(len(g.Population))
}

func meanShare(r result.Result) []float64 {
	if r.Growth == nil || len(r.Takeover) < 2 {
		return nil
	}
	return r.Curve
}

func takeoverTime(r result.Result) (time float64, curve []float64) {
	switch {
	case r.Growth == nil || len(r.Takeover) == 0:
		return math.Inf(1), nil
	case r.Takeover[0] == nil:
		return math.Inf(1), r.Curve
	}
	return *r.Takeover[0], r.Curve
}
