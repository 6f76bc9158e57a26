package flow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

type instance struct {
	netproblem.Input
	query  flow.Query
	flow   *flow.Problem
	convex bool // only the corners of the front are wanted
}

func (in *instance) Settle(ctx context.Context) (err error) {
	if err := in.Open(ctx, netproblem.Island); err != nil {
		return err
	}
	f, net := &in.Config.Flow, in.Network
	if in.IsExample() {
		f.Cost = cmp.Or(f.Cost, "time")
		if len(f.From) == 0 {
			f.From = []string{netproblem.IslandFrom}
		}
		if len(f.To) == 0 {
			f.To = []string{netproblem.IslandTo}
		}
	}
	if f.Capacity == "" || f.Capacity == usualCapacity {
		in.addUnlimitedCapacity()
	}
	if err := netproblem.NeededColumn(net, "--capacity", &f.Capacity, usualCapacity, "cap"); err != nil {
		return err
	}
	if err := netproblem.OptionalColumn(net, "--cost", &f.Cost, "cost"); err != nil {
		return err
	}
	if f.Cost == "" {
		if f.Cost, err = in.CostColumn("--cost", f.Capacity); err != nil {
			return err
		}
	}
	if err := cmp.Or(in.Complete(netproblem.AbsentUnitCost, f.Cost), in.Complete(netproblem.AbsentCapacity, f.Capacity), in.Complete(netproblem.NeverAbsent, network.Lower)); err != nil {
		return err
	}
	in.NoteColumn(f.Cost)
	in.query = flow.Query{Cost: f.Cost, Capacity: f.Capacity}
	// A file that cannot be solved is told so before it is asked for its ends.
	if _, _, err := flow.Columns(net, in.query); err != nil {
		return err
	}
	if c, _ := net.Column(f.Capacity); slices.Max(c.Values) == 0 {
		return fmt.Errorf("--capacity: %q is 0 on every link of %s, so nothing can flow; name another column or, for an SNDlib network, choose capacities with vicinity design", c.Name, net.Name)
	}

	var fromErr, toErr error
	in.query.Sources, fromErr = in.terminals("--from", f.From, net.Sources)
	in.query.Sinks, toErr = in.terminals("--to", f.To, net.Sinks)
	return errors.Join(fromErr, toErr)
}

const usualCapacity = "capacity"

// addUnlimitedCapacity gives a network that has no capacities a column of them, if its sources limit the flow.
func (in *instance) addUnlimitedCapacity() {
	net, f := in.Network, in.Config.Flow
	_, hasLong := net.Column(usualCapacity)
	_, hasShort := net.Column("cap")
	limited := len(f.From) == 0 && len(net.Sources) > 0 &&
		!slices.ContainsFunc(net.Sources, func(t network.Terminal) bool { return math.IsInf(t.Amount, 1) })
	if hasLong || hasShort || !limited {
		return
	}
	net.Columns = append(net.Columns, network.Column{Name: usualCapacity, Values: slices.Repeat([]float64{math.Inf(1)}, len(net.Links))})
	in.Notef("the file has no column named %q, so only the nodes' amounts limit the flow; --capacity names a column", usualCapacity)
}

// terminals returns the named nodes with no limit on their amounts or, if there are
// none, the file's own.
func (in *instance) terminals(flag string, names []string, own []network.Terminal) ([]network.Terminal, error) {
	if len(names) == 0 && len(own) == 0 {
		_, err := in.FindNode(flag, "")
		return nil, err
	}
	if len(names) == 0 {
		return own, nil
	}
	if slices.ContainsFunc(own, func(t network.Terminal) bool { return !math.IsInf(t.Amount, 1) }) {
		in.Notef("%s takes the place of the file's own nodes, and of their amounts; leave it out to use those", flag)
	}
	var terminals []network.Terminal
	for _, name := range names {
		node, err := in.FindNode(flag, name)
		if err != nil {
			return nil, err
		}
		terminals = append(terminals, network.Terminal{Node: node, Amount: math.Inf(1)})
	}
	return terminals, nil
}

func (*instance) Algorithm() string { return "priga" }

// Operators are those of the priority-based GA's paper under that preset.
func (*instance) Operators(preset string) problem.OperatorSet {
	if preset == config.Paper {
		return problem.General(operators.Permutation)
	}
	return problem.OperatorSet{
		Encoding: flow.Paths, Initializer: flow.Random, Competition: flow.Merge,
		Crossover: flow.Merge, Mutation: flow.Reroute, LocalSearch: flow.Reroutes,
	}
}

func (*instance) Fitness() string { return flow.Sum }

func (*instance) Objectives() []string { return []string{"flow", "cost"} }

func (in *instance) State(enc operators.Encoding) (encoded operators.Problem, err error) {
	in.flow, err = flow.New(in.Network, in.query, enc)
	if errors.Is(err, network.ErrUnreachable) {
		return encoded, fmt.Errorf("the greatest flow is 0: %w", in.ExplainUnreachable(err, func(net *network.Network) error {
			_, err := flow.New(net, in.query, enc)
			return err
		}))
	}
	if err != nil {
		return encoded, err
	}
	if n := in.flow.Rounded; n > 0 {
		in.Notef("the capacities span too many digits, so %d of them are rounded down to a multiple of %v, in the exact answer too; "+
			"lower the largest, or write inf for a link that has no limit", n, in.flow.Units(1))
	}
	encoded, err = in.flow.Encode()
	// The paper's answer is its whole Pareto set.
	in.convex = in.KeepsFitness(in.Fitness()) && in.Config.Preset != config.Paper
	encoded.Convex = in.convex
	return encoded, err
}

// Listed returns the solutions to report. Each has its own paths, of which there can be
// thousands, so all of them can be too much to write.
func (in *instance) Listed(best pareto.Set) pareto.Set {
	if in.convex {
		// The least flows may be no corners once they can be mixed with none.
		best = best[:len(front.Corners(best.Objectives()))]
	}

	const mostNodes = 2_000_000
	stride := 1 + len(best)*len(flow.Genome(in.flow.Paths(best[0].Genome)).Ints)/2/mostNodes
	var some pareto.Set
	for i, s := range best {
		if i%stride == 0 || i == len(best)-1 {
			some = append(some, s)
		}
	}
	if len(some) < len(best) {
		in.Notef("the paths of all %d flows are too many to list, so these are one in %d, from the least to the greatest", len(best), stride)
	}
	return some
}

// Describe takes a score's last point for all of the paths, the point before it for
// all but the last, and so on.
func (in *instance) Describe(s pareto.Solution) result.Solution {
	var out result.Solution
	paths := in.flow.Paths(s.Genome)
	for _, p := range paths[:max(len(paths)-(len(s.Score)-1-s.Index), 1)] {
		out.Paths = append(out.Paths, result.Path{Nodes: in.flow.Names(p), Lines: in.Lines(in.flow.Arcs, p.Arcs[1:len(p.Arcs)-1]), Flow: p.Flow})
	}
	return out
}
