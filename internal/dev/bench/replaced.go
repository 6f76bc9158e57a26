package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

// misled solves a problem on a network whose operators see the values of a column shuffled, while a fitness from
// outside scores by the true ones. It returns the worst gap to the true exact answer.
func misled(ctx context.Context, cfg config.Config, net *network.Network, column string) (gap float64, err error) {
	dir, err := os.MkdirTemp("", "misled")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	truth := &job.Job{Config: cfg}
	defer truth.Close()
	truth.Config.Network, err = writeNetwork(filepath.Join(dir, "true.csv"), net)
	if err == nil {
		err = truth.Prepare(ctx, job.Placement{})
	}
	if err != nil {
		return 0, err
	}
	outside, err := fitnessOf(ctx, truth)
	if err != nil {
		return 0, err
	}

	j := &job.Job{Config: cfg}
	defer j.Close()
	j.Config.Operators = map[string]string{agents.RoleFitness: "truth"}
	maps.Copy(j.Config.Operators, cfg.Operators)
	j.Config.Network, err = writeNetwork(filepath.Join(dir, "shuffled.csv"), shuffled(net, column))
	if err == nil {
		err = j.Prepare(ctx, job.Placement{Workers: 1, Extension: stock.Extension{Operators: operators.Set{outside}}})
	}
	if err != nil {
		return 0, err
	}
	gaps := front.Gaps
	if truth.Mixed() {
		gaps = front.CurveGaps
	}
	_, err = j.Run(ctx, job.Observer{Observe: func(g runtime.Generation) error {
		if gap = slices.Max(gaps(g.Solutions.Objectives(), truth.Known())); gap <= 1e-9 && g.Solutions[0].Violation == 0 {
			gap = 0
			return errSolved
		}
		return nil
	}})
	if errors.Is(err, errSolved) {
		err = nil
	}
	return gap, err
}

// fitnessOf returns an operator that scores any problem's genomes as a prepared job does its own.
func fitnessOf(ctx context.Context, j *job.Job) (operators.Operator, error) {
	session, err := stock.Operators().Open(ctx, j.Problem(), []operators.Choice{{Name: j.Config.Operators[agents.RoleFitness]}})
	score := func(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) (operators.Score, error) {
		replies, err := session.Do(ctx, []operators.Call{{Parents: []operators.Genome{g}}})
		if err != nil {
			return nil, err
		}
		return replies[0].Scores[0], nil
	}
	return operators.FitnessOf(operators.Spec{Name: "truth"}, operators.Undecoded, score), err
}

func shuffled(net *network.Network, column string) *network.Network {
	out := *net
	out.Columns = slices.Clone(net.Columns)
	c := &out.Columns[slices.IndexFunc(out.Columns, func(c network.Column) bool { return c.Name == column })]
	c.Values = slices.Clone(c.Values)
	operators.NewRand(1).Shuffle(len(c.Values), func(i, j int) { c.Values[i], c.Values[j] = c.Values[j], c.Values[i] })
	return &out
}

func writeNetwork(path string, net *network.Network) (config.Network, error) {
	written := config.Network{File: config.File{Path: path}, Options: network.Options{Direction: network.Undirected}}
	if net.Directed {
		written.Direction = network.Directed
	}
	f, err := os.Create(path)
	if err != nil {
		return written, err
	}
	return written, errors.Join(net.WriteCSV(f), f.Close())
}

// replacedTable compares the mutations of flows under a fitness that the costs say nothing about.
func replacedTable(ctx context.Context, b bench) (table, error) {
	groups, err := b.groups("flows.json", flowSites[:3])
	if err != nil {
		return nil, err
	}
	t := table{{"network"}}
	mutations := []string{flow.Reroute, flow.BlindReroute}
	for _, name := range mutations {
		t[0] = append(t[0], "`"+name+"`: exact curves", "worst gap")
	}
	for _, g := range groups {
		net, err := network.ReadFile(g.instances[0].Network.Path, network.Options{})
		if err != nil {
			return nil, err
		}
		row := []string{g.name}
		for _, mutation := range mutations {
			gaps, err := sideBySide(len(g.instances), func(i int) (float64, error) {
				cfg := g.instances[i].Config
				cfg.Seed, cfg.Operators = b.seed, map[string]string{agents.RoleMutation: mutation}
				return misled(ctx, cfg, net, cfg.Flow.Cost)
			})
			if err != nil {
				return nil, err
			}
			missed := slices.DeleteFunc(slices.Clone(gaps), func(gap float64) bool { return gap == 0 })
			row = append(row, fmt.Sprintf("%d of %d", len(gaps)-len(missed), len(gaps)), percent(slices.Max(gaps)))
		}
		t = append(t, row)
	}
	return t, nil
}
