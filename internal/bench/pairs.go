package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

// A pair is a route problem and its answer.
type pair struct {
	File     string
	From, To string
	Minimize []string
	Optimum  float64
}

// readPairs returns a list's pairs in runs of one network.
func readPairs(list, dir string) ([][]pair, error) {
	text, err := os.ReadFile(list)
	if err != nil {
		return nil, err
	}
	var pairs []pair
	if err := json.Unmarshal(text, &pairs); err != nil {
		return nil, fmt.Errorf("%s: %w", list, err)
	}
	var sets [][]pair
	for i, p := range pairs {
		if len(p.Minimize) != 1 {
			return nil, fmt.Errorf("%s: pair %d must minimize one column", list, i+1)
		}
		if i == 0 || p.File != pairs[i-1].File {
			sets = append(sets, nil)
		}
		p.File = filepath.Join(dir, p.File)
		sets[len(sets)-1] = append(sets[len(sets)-1], p)
	}
	return sets, nil
}

// drawPairs draws the same pairs every time. Near pairs are easy, so each is
// the further apart of two.
func drawPairs(file, column string, n int) ([]pair, error) {
	net, err := network.ReadFile(file, network.Options{})
	if err != nil {
		return nil, err
	}
	rng := operators.NewRand(0)
	node := func() string { return net.Nodes[rng.IntN(len(net.Nodes))].Name }
	pairs := make([]pair, n)
	for drawn := 0; drawn < 2*n; {
		p := pair{File: file, From: node(), To: node(), Minimize: []string{column}}
		problem, err := route.New(net, p.From, p.To, p.Minimize, route.Path)
		if errors.Is(err, route.ErrUnreachable) {
			continue
		} else if err != nil {
			return nil, err
		}
		if p.Optimum = exact.ShortestRoute(problem); p.Optimum >= pairs[drawn/2].Optimum {
			pairs[drawn/2] = p
		}
		drawn++
	}
	return pairs, nil
}
