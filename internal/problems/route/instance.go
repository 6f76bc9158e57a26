package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/route"
)

type instance struct {
	netproblem.Input
	query route.Query
	route *route.Problem
}

func (in *instance) Settle(ctx context.Context) error {
	if err := in.Open(ctx, netproblem.Island); err != nil {
		return err
	}
	r, net := &in.Config.Route, in.Network
	if in.IsExample() {
		r.From, r.To = cmp.Or(r.From, netproblem.IslandFrom), cmp.Or(r.To, netproblem.IslandTo)
	}
	if r.From == "" && len(net.Sources) == 1 {
		r.From = in.NodeKey(net.Sources[0].Node)
	}
	if r.To == "" && len(net.Sinks) == 1 {
		r.To = in.NodeKey(net.Sinks[0].Node)
	}
	from, fromErr := in.SettleNode("--from", &r.From)
	to, toErr := in.SettleNode("--to", &r.To)
	if err := errors.Join(fromErr, toErr); err != nil {
		return err
	}
	if err := in.settleLimits(); err != nil {
		return err
	}
	if err := in.settleObjectives(); err != nil {
		return err
	}
	in.query.From, in.query.To, in.query.Minimize = from, to, r.Minimize
	used := slices.Clone(r.Minimize)
	for _, l := range in.query.Limits {
		used = append(used, l.Column)
	}
	used = slices.Compact(slices.Sorted(slices.Values(used)))
	if err := in.Complete(netproblem.AbsentCost, used...); err != nil {
		return err
	}
	for _, name := range used {
		in.NoteColumn(name)
	}
	return nil
}

// settleLimits puts the limits in the order of the columns, however they were given.
func (in *instance) settleLimits() error {
	r := &in.Config.Route
	limits := make(map[string]float64)
	for _, typed := range slices.Sorted(maps.Keys(r.Limits)) {
		name, err := netproblem.Column(in.Network, "--limit", typed)
		if err != nil {
			return err
		}
		if _, twice := limits[name]; twice {
			return fmt.Errorf("--limit: %s is limited twice; give one limit", name)
		}
		limits[name] = r.Limits[typed]
	}
	for _, l := range in.Network.Limits {
		if _, given := limits[l.Column]; !given {
			limits[l.Column] = l.Max
		}
	}
	names := netproblem.ColumnNames(in.Network)
	for _, name := range slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(limits))), func(a, b string) int {
		return cmp.Compare(slices.Index(names, a), slices.Index(names, b))
	}) {
		if !math.IsInf(limits[name], 1) {
			in.query.Limits = append(in.query.Limits, network.Limit{Column: name, Max: limits[name]})
		}
	}
	r.Limits = limits
	return nil
}

func (in *instance) settleObjectives() error {
	r := &in.Config.Route
	switch whole := strings.Join(r.Minimize, ","); {
	case slices.Contains(netproblem.ColumnNames(in.Network), whole):
		r.Minimize = []string{whole} // one name, which may have a comma in it
	case len(r.Minimize) > 0:
	case in.IsExample():
		r.Minimize = []string{"length"}
	case len(in.Network.Limits) > 0:
		r.Minimize = []string{"cost"} // as an RCSP file asks
	default:
		name, err := in.CostColumn("--minimize")
		if err != nil {
			return err
		}
		r.Minimize = []string{name}
	}
	names := make([]string, len(r.Minimize))
	for i, typed := range r.Minimize {
		name, err := netproblem.Column(in.Network, "--minimize", strings.TrimSpace(typed))
		if err != nil {
			return err
		}
		if slices.Contains(names, name) {
			return fmt.Errorf("--minimize: %s is named twice; name each column once", name)
		}
		names[i] = name
	}
	r.Minimize = names
	return nil
}

func (in *instance) Algorithm() string {
	if len(in.query.Minimize) > 1 {
		return "mospea"
	}
	return "maga"
}

// growth says how much more a network needs than those of a few thousand nodes, for which the defaults were chosen.
func (in *instance) growth() int {
	const nodes, most = 2500, 8
	return min(max(len(in.Network.Nodes)/nodes, 1), most)
}

// Scale gives a large network more evaluations.
func (in *instance) Scale(_ string, tuned agents.Preset) agents.Preset {
	tuned.Evaluations *= in.growth()
	return tuned
}

// frontDetours go further than those for one route, because each part of a front
// gets only a share of the evaluations.
var frontDetours = map[string]float64{route.Detour + ".span": 16384, route.Detour + ".reach": 256, route.Detour + ".straighten": 0.9}

// Operators are those of MOSPEA's paper under that preset.
func (in *instance) Operators(preset string) problem.OperatorSet {
	if preset == config.Paper {
		return problem.OperatorSet{
			Encoding: route.Path, Initializer: route.DepthFirstPath, Competition: route.CommonNode,
			Crossover: route.CommonNode, Mutation: route.DepthFirstTail, LocalSearch: route.Detours,
		}
	}
	set := problem.OperatorSet{
		Encoding: route.Path, Initializer: route.RandomPath, Competition: route.Borrow,
		Crossover: route.SharedNodes, Mutation: route.Detour, LocalSearch: route.Detours,
	}
	if growth := float64(in.growth()); in.Config.Algorithm == "mospea" {
		set.Params = frontDetours
	} else if growth > 1 {
		// A long route takes long to refine, so an early leader must spread more slowly.
		set.Params = map[string]float64{"maga.pc": 0.004}
		for _, name := range []string{route.Detour, route.Detours} {
			set.Params[name+".span"] = 4096 * growth
			set.Params[name+".reach"] = 256
		}
	}
	return set
}

func (*instance) Fitness() string { return route.Sum }

// Objectives are named after a fitness that replaces the columns' sums.
func (in *instance) Objectives() []string {
	if in.KeepsFitness(in.Fitness()) {
		return in.query.Minimize
	}
	names := slices.Repeat([]string{in.Config.Operators[agents.RoleFitness]}, len(in.query.Minimize))
	for i := 0; i < len(names) && len(names) > 1; i++ {
		names[i] += fmt.Sprintf(".%d", i+1)
	}
	return names
}

func (in *instance) State(enc operators.Encoding) (encoded operators.Problem, err error) {
	if in.route, err = route.New(in.Network, in.query, enc); err != nil {
		return encoded, in.ExplainUnreachable(err, func(net *network.Network) error {
			_, err := route.New(net, in.query, enc)
			return err
		})
	}
	return encode(in.route, in.KeepsFitness(in.Fitness()))
}

// encode keeps the limits in force under a fitness that does not know them.
func encode(p *route.Problem, ownFitness bool) (operators.Problem, error) {
	encoded, err := p.Encode()
	if !ownFitness && len(p.Limits) > 0 {
		encoded.Violation = func(g operators.Genome) float64 { return p.Violation(p.Sums(p.Route(g))) }
	}
	return encoded, err
}

func (in *instance) Describe(s pareto.Solution) result.Solution {
	arcs := in.route.Route(s.Genome)
	out := result.Solution{Nodes: in.route.Names(arcs), Lines: in.Lines(in.route.Arcs, arcs)}
	for i, sum := range in.route.Sums(arcs)[len(in.query.Minimize):] {
		l := in.query.Limits[i]
		out.Uses = append(out.Uses, result.Use{Column: l.Column, Sum: sum, Limit: l.Max})
		if sum > l.Max {
			out.Breaks = append(out.Breaks, fmt.Sprintf("%s is %s, above its limit of %s", l.Column, result.Number(sum), result.Number(l.Max)))
		}
	}
	return out
}
