package tsp

import (
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
)

const (
	heldKarpMethod = "held-karp"
	mostExact      = 18
)

func (in *instance) Exact() ([][]float64, string, error) {
	switch {
	case in.optimum != nil:
		return [][]float64{{*in.optimum}}, result.Given, nil
	case in.tsp.Cities() <= mostExact:
		return [][]float64{{exact.ShortestTour(in.tsp)}}, heldKarpMethod, nil
	}
	return nil, "", problem.ErrNoReference
}
