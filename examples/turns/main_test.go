package main

import (
	"math"
	"testing"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/agents/maga"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

func TestPlugin(t *testing.T) { plugintest.Test(t, ".", sample.All()...) }

// eachRoute gives visit the minutes and the turns of every route between two nodes.
func eachRoute(net *network.Network, at, to int, seen uint, road, minutes, turns float64, visit func(minutes, turns float64)) {
	if at == to {
		visit(minutes, turns)
		return
	}
	for i, l := range net.Links {
		if next := l.From + l.To - at; (l.From == at || l.To == at) && seen>>next&1 == 0 {
			onto, more := net.Columns[1].Values[i], turns
			if seen != 0 && onto != road {
				more++
			}
			eachRoute(net, next, to, seen|1<<at, onto, minutes+net.Columns[0].Values[i], more, visit)
		}
	}
}

func TestSearchAgreesWithEnumerationAndDijkstraDoesNot(t *testing.T) {
	net, err := network.ReadFile("town.csv", network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	dijkstraWrong := 0
	for to, node := range net.Nodes {
		best, quickest, onQuickest := math.Inf(1), math.Inf(1), 0.0
		eachRoute(net, 0, to, 0, 0, 0, 0, func(minutes, turns float64) {
			cost := minutes + 3*turns
			if best = min(best, cost); minutes < quickest || minutes == quickest && cost < onQuickest {
				quickest, onQuickest = minutes, cost
			}
		})
		if onQuickest > best {
			dijkstraWrong++
		}

		p, err := route.New(net, route.Query{From: net.Nodes[0].Name, To: node.Name, Minimize: []string{"minutes"}}, route.Path)
		if err != nil {
			t.Fatal(err)
		}
		encoded, _ := p.Encode()
		result, err := runtime.Run(t.Context(), runtime.Config{
			Topology: topology.Torus{Width: 5, Height: 5}, Algorithm: maga.New(maga.Tuned()), Problem: encoded,
			Operators: map[string]operators.Choice{
				agents.RoleInitializer: {Name: route.RandomPath}, agents.RoleCompetition: {Name: route.Borrow},
				agents.RoleCrossover: {Name: route.SharedNodes}, agents.RoleMutation: {Name: route.Detour},
				agents.RoleLocalSearch: {Name: route.Detours}, agents.RoleFitness: {Name: "turns"},
			},
			Providers: []operators.Provider{append(route.Operators(), turns)},
			Limits:    runtime.Limits{Evaluations: 2000},
		})
		if err != nil || result.Solutions[0].Objectives[0] != best {
			t.Errorf("to %s the search finds %v, %v; want %v", node.Name, result.Solutions, err, best)
		}
	}
	if dijkstraWrong == 0 {
		t.Error("the quickest route is always the best, so the town shows nothing")
	}
}
