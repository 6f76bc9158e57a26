package main

import (
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

func BenchmarkChicagoDijkstra(b *testing.B) {
	net, err := network.ReadFile(testenv.Reference(b, "data/tntp/ChicagoSketch_net.tntp"), network.Options{})
	if err != nil {
		b.Fatal(err)
	}
	p, err := route.New(net, route.Query{From: "400", To: "900", Minimize: []string{"length"}}, route.Path)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		exact.ShortestRoute(p)
	}
}
