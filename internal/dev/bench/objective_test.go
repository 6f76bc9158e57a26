package main

import (
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// candidates returns a grid with the columns of a design or a flow.
func candidates(grid *network.Network) *network.Network {
	rng := operators.NewRand(2)
	cost, load, capacity := network.Column{Name: "cost"}, network.Column{Name: "flow"}, network.Column{Name: "capacity"}
	for range grid.Links {
		cost.Values = append(cost.Values, float64(1+rng.IntN(100)))
		load.Values = append(load.Values, float64(1+rng.IntN(10)))
		capacity.Values = append(capacity.Values, float64(12+rng.IntN(20)))
	}
	grid.Columns = []network.Column{cost, load, capacity}
	return grid
}

// The operators steer by shuffled costs, so only selection can find the true optimum. Random sampling with the same
// budget must miss it, or the case would show nothing.
func TestSearchFollowsAReplacedObjective(t *testing.T) {
	skipUnderRace(t)
	grid := func(width, height int) *network.Network {
		net, err := network.Grid(width, height, operators.NewRand(1))
		if err != nil {
			t.Fatal(err)
		}
		return net
	}
	for _, c := range []struct {
		cfg      config.Config
		net      *network.Network
		mutation string
		enough   float64
	}{
		{config.Config{Problem: "route", Route: config.Route{From: "1", To: "144", Minimize: []string{"cost"}}}, grid(12, 12), "", 0},
		{config.Config{Problem: "route", Route: config.Route{From: "10", To: "91", Minimize: []string{"cost"}}}, grid(10, 10), "", 0},
		{config.Config{Problem: "flow", Flow: config.Flow{From: []string{"10"}, To: []string{"55"}, Cost: "cost"}}, candidates(grid(8, 8)), flow.BlindReroute, 0.05},
		{config.Config{Problem: "design", Design: config.Design{MinReliability: new(0.8)}}, candidates(grid(4, 3)), "", 0},
	} {
		t.Run(c.cfg.Problem, func(t *testing.T) {
			t.Parallel()
			c.cfg.Seed, c.cfg.Limits.Evaluations = 1, 20_000
			searching, sampling := c.cfg, c.cfg
			if c.mutation != "" {
				searching.Operators = map[string]string{agents.RoleMutation: c.mutation}
			}
			sampling.Algorithm = "random"
			searched, err := misled(t.Context(), searching, c.net, "cost")
			if err != nil {
				t.Fatal(err)
			}
			sampled, err := misled(t.Context(), sampling, c.net, "cost")
			if err != nil || searched > c.enough || sampled < 0.02+2*c.enough {
				t.Errorf("the search ends with a gap of %v and sampling with %v, want at most %v and far more; error %v", searched, sampled, c.enough, err)
			}
		})
	}
}
