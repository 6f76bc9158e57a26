package tsp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/permutation"
	"github.com/vicinity-evo/vicinity/operators/tsp"
)

type instance struct {
	netproblem.Input
	file    reader
	stops   []int    // the node of each city
	column  string   // that is minimised
	optimum *float64 // as the user has given it

	roads *roads // nil unless the file is a network
	tsp   *tsp.Problem
}

func (in *instance) Settle(ctx context.Context) error {
	in.column = network.Length
	keys := []string{minimizeKey, optimumKey, stopsKey}
	for _, key := range slices.Sorted(maps.Keys(in.Config.Options)) {
		if !slices.Contains(keys, key) {
			return suggest.Unknown("options", "key", key, keys)
		}
		if key != stopsKey && len(in.Config.Options[key]) != 1 {
			return fmt.Errorf("options: %s takes one value; give that, or remove the key", key)
		}
	}
	if err := in.Open(ctx, in.file.source()); err != nil {
		return err
	}
	return errors.Join(in.settleStops(), in.settleColumn(), in.settleOptimum())
}

// option returns the value of one that takes only one, or nothing.
func (in *instance) option(key string) string { return strings.Join(in.Config.Options[key], "") }

// complete puts an option in a map of the job's own, since the runs of a study share the given one.
func (in *instance) complete(key string, values ...string) {
	options := maps.Collect(maps.All(in.Config.Options))
	options[key] = values
	in.Config.Options = options
}

func (in *instance) settleStops() error {
	typed := slices.Clone(in.Config.Options[stopsKey])
	for i := range typed {
		typed[i] = strings.TrimSpace(typed[i])
		if typed[i] == "" {
			return fmt.Errorf("--stops: stop %d is empty; remove the comma", i+1)
		}
		node, err := in.FindNode("--stops", typed[i])
		switch {
		case err != nil:
			return err
		case i > 0 && i == len(typed)-1 && node == in.stops[0]: // which is where a tour ends anyway
		case slices.Contains(in.stops, node):
			return fmt.Errorf("--stops: node %s is named twice; name each stop once", in.Network.Nodes[node])
		case in.file.cities != nil && node >= in.file.cities.Cities():
			return fmt.Errorf("--stops: node %s is not in %s; add it there", in.Network.Nodes[node], in.Network.Name)
		default:
			in.stops = append(in.stops, node)
		}
	}
	all := len(in.Network.Nodes)
	if in.file.cities != nil {
		all = in.file.cities.Cities()
	}
	if len(typed) == 0 {
		for node := range all {
			in.stops = append(in.stops, node)
		}
	}
	if len(in.stops) > mostInMatrix && (in.file.cities == nil || len(typed) > 0) {
		return fmt.Errorf("%d stops are more than the limit of %d; choose fewer with --stops or --stops-file", len(in.stops), mostInMatrix)
	}
	return nil
}

func (in *instance) settleColumn() (err error) {
	typed := in.option(minimizeKey)
	switch {
	case in.file.cities != nil && typed != "" && !strings.EqualFold(typed, network.Length):
		return fmt.Errorf("--minimize is for a network, and %s has only distances; leave it out", in.Network.Name)
	case in.file.cities != nil:
		return nil
	case typed != "":
		in.column, err = netproblem.Column(in.Network, "--minimize", typed)
	case !in.IsExample():
		in.column, err = in.CostColumn("--minimize")
	}
	if err != nil {
		return err
	}
	in.complete(minimizeKey, in.column)
	if err := in.Complete(netproblem.AbsentCost, in.column); err != nil {
		return err
	}
	in.NoteColumn(in.column)
	return nil
}

func (in *instance) settleOptimum() error {
	if _, given := in.Config.Options[optimumKey]; !given {
		return nil
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(in.option(optimumKey)), 64)
	if err != nil || !(v >= 0) || math.IsInf(v, 0) {
		return fmt.Errorf("--optimum: give a length from 0 up, in digits and perhaps a point, not %q", in.option(optimumKey))
	}
	in.optimum = &v
	return nil
}

const algorithm = "memetic"

func (*instance) Algorithm() string { return algorithm }

// Scale allows a population of some hundred cities to converge a few times, and one of thousands once.
func (in *instance) Scale(name string, tuned agents.Preset) agents.Preset {
	if name == algorithm {
		tuned.Topology = "moore:20x15"
	}
	tuned.Generations, tuned.Evaluations = 0, 3000+120*len(in.stops)
	return tuned
}

// Operators are the same under either preset.
func (*instance) Operators(string) problem.OperatorSet {
	return problem.OperatorSet{
		Encoding: operators.Permutation, Initializer: permutation.Random, Competition: tsp.EdgeAssembly,
		Crossover: tsp.EdgeAssembly, Mutation: tsp.DoubleBridge, LocalSearch: tsp.Descent,
		Params: map[string]float64{algorithm + ".pm": 0},
	}
}

func (*instance) Fitness() string { return tsp.Length }

// Objectives are named after a fitness that replaces the length.
func (in *instance) Objectives() []string {
	if !in.KeepsFitness(in.Fitness()) {
		return []string{in.Config.Operators[agents.RoleFitness]}
	}
	return []string{in.column}
}

func (in *instance) State(operators.Encoding) (p operators.Problem, err error) {
	switch {
	case in.file.cities == nil:
		in.tsp, err = in.onRoads()
	case len(in.Config.Options[stopsKey]) > 0:
		in.tsp, err = in.amongCities()
	default:
		in.tsp = in.file.cities
	}
	if err != nil {
		return p, err
	}
	p, err = in.tsp.Encode()
	p.Objectives = []string{in.column}
	return p, err
}

func (in *instance) amongCities() (*tsp.Problem, error) {
	var matrix []float64
	for _, from := range in.stops {
		for _, to := range in.stops {
			matrix = append(matrix, in.file.cities.Distance(int32(from), int32(to)))
		}
	}
	return tsp.FromMatrix(len(in.stops), matrix)
}

func (in *instance) onRoads() (*tsp.Problem, error) {
	costs, err := in.Network.Costs(in.column)
	if err != nil {
		return nil, err
	}
	in.roads = newRoads(in.Network, costs.Values)
	matrix, err := in.distances(in.roads)
	if err != nil {
		return nil, in.ExplainUnreachable(err, func(net *network.Network) error {
			_, err := in.distances(newRoads(net, costs.Values))
			return err
		})
	}
	if !in.roads.direct {
		in.Notef("not every two nodes are linked, so the tour goes from stop to stop by shortest paths, and may pass a node again")
	}
	return tsp.FromMatrix(len(in.stops), matrix)
}

// distances returns the matrix of the stops. Rounding must not make that of an undirected network asymmetric.
func (in *instance) distances(r *roads) ([]float64, error) {
	n := len(in.stops)
	matrix := make([]float64, n*n)
	for i, from := range in.stops {
		t := r.from(from, -1)
		for j, to := range in.stops {
			matrix[i*n+j] = network.Round(t.distance[to])
			if math.IsInf(t.distance[to], 1) {
				return nil, fmt.Errorf("%w leads from the stop %s to the stop %s", network.ErrUnreachable, r.nodes[from], r.nodes[to])
			}
			if j < i && !in.Network.Directed {
				matrix[i*n+j] = matrix[j*n+i]
			}
		}
	}
	return matrix, nil
}
