package main

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// The operators steer by cost, and the fitness adds up delay, which is drawn
// independently of it.
func TestSearchFollowsAReplacedObjective(t *testing.T) {
	skipUnderRace(t)
	net, err := network.Waxman(300, 0.6, 0.07, operators.NewRand(1))
	if err != nil {
		t.Fatal(err)
	}
	for to := 2; to <= 6; to++ {
		shown, _ := route.New(net, route.Query{From: "1", To: strconv.Itoa(to), Minimize: []string{"cost"}}, route.Path)
		hidden, _ := route.New(net, route.Query{From: "1", To: strconv.Itoa(to), Minimize: []string{"delay"}}, route.Path)
		delay := operators.Plain(operators.Spec{Name: "delay"}, operators.Fitness(func(g operators.Genome, _ *rand.Rand) (operators.Score, error) {
			var sum float64
			for _, arc := range g.Ints {
				sum += hidden.Cost(0, arc)
			}
			return operators.Cost(sum), nil
		}))
		problem, _ := shown.Encode()
		result, err := runtime.Run(t.Context(), runtime.Config{
			Topology: topology.Torus{Width: 10, Height: 10}, Algorithm: maga.New(maga.Tuned()), Problem: problem,
			Operators: map[string]operators.Choice{
				agents.RoleInitializer: {Name: route.RandomPath}, agents.RoleCompetition: {Name: route.Borrow},
				agents.RoleCrossover: {Name: route.SharedNodes}, agents.RoleMutation: {Name: route.Detour},
				agents.RoleLocalSearch: {Name: route.Detours}, agents.RoleFitness: {Name: "delay"},
			},
			Providers: []operators.Provider{append(route.Operators(), delay)},
			Limits:    runtime.Limits{Evaluations: 20_000},
		})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := result.Solutions[0].Objectives[0], exact.ShortestRoute(hidden); got > want+1e-9 {
			t.Errorf("to node %d the delay is %v, want %v", to, got, want)
		}
	}
}
