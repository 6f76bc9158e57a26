// Library finds a route on a random network through the Go API:
//
//	go run ./examples/library
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func main() {
	net, err := network.Waxman(200, 0.6, 0.1, operators.NewRand(1))
	if err != nil {
		log.Fatal(err)
	}
	problem, err := route.New(net, route.Query{From: "1", To: "200", Minimize: []string{"delay"}}, route.Path)
	if err != nil {
		log.Fatal(err)
	}
	encoded, err := problem.Encode()
	if err != nil {
		log.Fatal(err)
	}

	result, err := runtime.Run(context.Background(), runtime.Config{
		Topology:  topology.Torus{Width: 8, Height: 8},
		Algorithm: maga.New(maga.Tuned()),
		Problem:   encoded,
		Operators: map[string]operators.Choice{
			agents.RoleInitializer: {Name: route.RandomPath},
			agents.RoleCompetition: {Name: route.Borrow},
			agents.RoleCrossover:   {Name: route.SharedNodes},
			agents.RoleMutation:    {Name: route.Detour, Params: operators.Params{"span": 100}},
			agents.RoleLocalSearch: {Name: route.Detours},
			agents.RoleFitness:     {Name: route.Sum},
		},
		// A plugin from host.Start goes in this list too.
		Providers: []operators.Provider{route.Operators()},
		Seed:      1,
		Limits:    runtime.Limits{Evaluations: 5000},
	})
	if err != nil {
		log.Fatal(err)
	}
	best := result.Solutions[0]
	fmt.Printf("route %v, delay %.2f\n", problem.Names(problem.Route(best.Genome)), best.Objectives[0])
}
