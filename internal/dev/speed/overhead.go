//go:build linux

package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

func (b *bench) loop(ctx context.Context) error {
	for _, c := range []struct {
		fitness     time.Duration
		generations int
		most        float64
	}{{time.Microsecond, 200, 0.8}, {20 * time.Microsecond, 40, 0.56}} {
		terms := termsFor(c.fitness)
		err := b.compare(fmt.Sprintf("in-process ÷ plain loop, fitness of %v", c.fitness), aim{most: c.most}, timed(ctx, lattice(32, c.generations, terms, workload())),
			func() (time.Duration, string, error) {
				began := time.Now()
				last := plainLoop(32, c.generations, sphere(terms, 0))
				return time.Since(began), last.Digest(), nil
			})
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) startPlugin(ctx context.Context) (*host.Plugin, error) {
	return host.Start(ctx, b.self, host.Options{Timeout: 20 * time.Second})
}

func (b *bench) plugin(ctx context.Context) error {
	p, err := b.startPlugin(ctx)
	if err != nil {
		return err
	}
	defer p.Close()
	terms := termsFor(20 * time.Microsecond)
	return b.compare("plugin ÷ in-process, fitness of 20µs", aim{most: 1.15}, timed(ctx, lattice(32, 40, terms, p)), timed(ctx, lattice(32, 40, terms, workload())))
}

func (b *bench) chicago(ctx context.Context) error {
	route := strings.Fields("route " + chicago + " --minimize length --topology torus:32x32")
	return b.compare("plugin ÷ in-process, tuned route on Chicago", aim{most: 1.25}, b.whole(ctx, route...), b.whole(ctx, append(route, "--in-process")...))
}

// exact times the default search in-process, and the exact solver, neither with the reading of the file.
func (b *bench) exact(ctx context.Context) error {
	chicago := config.Network{File: config.File{Path: filepath.Join(b.dir, "data", "tntp", "ChicagoSketch_net.tntp")}}
	for _, c := range []struct {
		name string
		cfg  config.Config
	}{
		{"a route on Chicago, by Dijkstra's", config.Config{Problem: "route", Network: chicago, Route: config.Route{From: "400", To: "900", Minimize: []string{"length"}}}},
		{"the same with three objectives, by label setting", config.Config{Problem: "route", Network: chicago, Route: config.Route{From: "400", To: "900", Minimize: []string{"length", "time", "hops"}}}},
		{"a flow on Chicago, by successive shortest paths", config.Config{Problem: "flow", Network: chicago, Flow: config.Flow{From: []string{"400"}, To: []string{"900"}, Cost: "time"}}},
		{"a design of 16 candidate links, by enumeration", config.Config{Problem: "design"}},
	} {
		j := &job.Job{Config: c.cfg}
		if err := j.Prepare(ctx, job.Placement{}); err != nil {
			return err
		}
		began := time.Now()
		if _, err := j.Run(ctx, job.Observer{}); err != nil {
			return err
		}
		searched := time.Now()
		j.ReferencePoint([][]float64{{0, 0, 0}})
		b.add([]string{"problem, and its exact method", "search", "exact"}, c.name, figure(searched.Sub(began).Seconds(), "s"), figure(1000*time.Since(searched).Seconds(), "ms"))
	}
	return nil
}
