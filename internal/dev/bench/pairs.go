package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// A pair is an entry of a list: a route problem with its optimum or front, or, if it
// has a cost, a flow problem with its curve.
type pair struct {
	File     string
	From, To string
	Minimize []string
	Cost     string

	Optimum      *float64
	Front, Curve [][]float64
}

// A site is a network of a table, and what is asked of it.
type site struct {
	name string
	pair
	evaluations int
}

// groups returns the instances of each site: those in a list or, if there is none
// or the bench draws, drawn ones.
func (b bench) groups(list string, sites []site) ([]group, error) {
	var listed []pair
	if list != "" && b.draw == 0 {
		text, err := os.ReadFile(filepath.Join(b.dir, "expected", list))
		if err == nil {
			err = json.Unmarshal(text, &listed)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w; give -dir, or -draw", list, err)
		}
	}
	groups := make([]group, len(sites))
	for i, s := range sites {
		pairs := slices.DeleteFunc(slices.Clone(listed), func(p pair) bool { return p.File != s.File })
		if len(pairs) == 0 {
			var err error
			if pairs, err = b.drawPairs(s.pair, cmp.Or(b.draw, 20)); err != nil {
				return nil, err
			}
		}
		groups[i].name = s.name
		for _, p := range pairs {
			groups[i].instances = append(groups[i].instances, b.instance(p, s.evaluations))
		}
	}
	return groups, nil
}

func (b bench) network(file string) config.Network {
	return config.Network{File: config.File{Path: filepath.Join(b.dir, "data", file)}}
}

func (b bench) instance(p pair, evaluations int) instance {
	in := instance{Config: config.Config{Network: b.network(p.File), Limits: config.Limits{Evaluations: evaluations}}, known: p.Front}
	if p.Cost != "" {
		in.Problem, in.Flow, in.known = flow.Name, config.Flow{From: []string{p.From}, To: []string{p.To}, Cost: p.Cost}, p.Curve
		return in
	}
	in.Problem, in.Route = route.Name, config.Route{From: p.From, To: p.To, Minimize: p.Minimize}
	if p.Optimum != nil {
		in.known = [][]float64{{*p.Optimum}}
	}
	return in
}

// drawPairs draws the same pairs every time. Near pairs are easy, so each is the
// further apart of two.
func (b bench) drawPairs(like pair, n int) ([]pair, error) {
	net, err := network.ReadFile(b.network(like.File).Path, network.Options{})
	if err != nil {
		return nil, err
	}
	rng := operators.NewRand(0)
	node := func() string { return net.Nodes[rng.IntN(len(net.Nodes))].Name }
	pairs, distances := make([]pair, n), make([]float64, n)
	for drawn := 0; drawn < 2*n; {
		p := like
		p.From, p.To = node(), node()
		q := route.Query{From: p.From, To: p.To, Minimize: p.Minimize}
		if p.Cost != "" {
			q.Minimize = []string{p.Cost}
		}
		problem, err := route.New(net, q, route.Path)
		if errors.Is(err, network.ErrUnreachable) {
			continue
		} else if err != nil {
			return nil, err
		}
		if d := exact.ShortestRoute(problem); d >= distances[drawn/2] {
			if p.Front, err = exact.Routes(problem); err != nil {
				return nil, err
			}
			pairs[drawn/2], distances[drawn/2] = p, d
		}
		drawn++
	}
	return pairs, nil
}
