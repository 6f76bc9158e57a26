package job

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/front"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
)

type flowJob struct {
	*Job
	query flow.Query
	flow  *flow.Problem
}

func (j *flowJob) settle() (algorithm string, err error) {
	f, net := &j.Config.Flow, j.Network
	if isExample(j.Config) {
		f.Cost = cmp.Or(f.Cost, "time")
		if len(f.From) == 0 {
			f.From = []string{islandFrom}
		}
		if len(f.To) == 0 {
			f.To = []string{islandTo}
		}
	}
	if f.Capacity == "" || f.Capacity == usualCapacity {
		j.addUnlimitedCapacity()
	}
	if err := neededColumn(net, "--capacity", &f.Capacity, usualCapacity, "cap"); err != nil {
		return "", err
	}
	if err := optionalColumn(net, "--cost", &f.Cost, "cost"); err != nil {
		return "", err
	}
	if f.Cost == "" {
		if f.Cost, err = j.costColumn("--cost", f.Capacity); err != nil {
			return "", err
		}
	}
	if err := cmp.Or(j.complete(absentUnitCost, f.Cost), j.complete(absentCapacity, f.Capacity), j.complete(neverAbsent, network.Lower)); err != nil {
		return "", err
	}
	j.noteColumn(f.Cost)
	j.query = flow.Query{Cost: f.Cost, Capacity: f.Capacity}
	// A file that cannot be solved is told so before it is asked for its ends.
	if _, _, err := flow.Columns(net, j.query); err != nil {
		return "", err
	}
	if c, _ := net.Column(f.Capacity); slices.Max(c.Values) == 0 {
		return "", fmt.Errorf("--capacity: %q is 0 on every link of %s, so nothing can flow; name another column or, for an SNDlib network, choose capacities with vicinity design", c.Name, net.Name)
	}

	var fromErr, toErr error
	j.query.Sources, fromErr = j.terminals("--from", f.From, net.Sources)
	j.query.Sinks, toErr = j.terminals("--to", f.To, net.Sinks)
	return "priga", errors.Join(fromErr, toErr)
}

const usualCapacity = "capacity"

// addUnlimitedCapacity gives a network that has no capacities a column of them, if its sources limit the flow.
func (j *flowJob) addUnlimitedCapacity() {
	net, f := j.Network, j.Config.Flow
	_, hasLong := net.Column(usualCapacity)
	_, hasShort := net.Column("cap")
	limited := len(f.From) == 0 && len(net.Sources) > 0 &&
		!slices.ContainsFunc(net.Sources, func(t network.Terminal) bool { return math.IsInf(t.Amount, 1) })
	if hasLong || hasShort || !limited {
		return
	}
	net.Columns = append(net.Columns, network.Column{Name: usualCapacity, Values: slices.Repeat([]float64{math.Inf(1)}, len(net.Links))})
	j.notef("the file has no column named %q, so only the nodes' amounts limit the flow; --capacity names a column", usualCapacity)
}

// terminals returns the named nodes with no limit on their amounts or, if there are
// none, the file's own.
func (j *flowJob) terminals(flag string, names []string, own []network.Terminal) ([]network.Terminal, error) {
	if len(names) == 0 && len(own) == 0 {
		_, err := j.findNode(flag, "")
		return nil, err
	}
	if len(names) == 0 {
		return own, nil
	}
	if slices.ContainsFunc(own, func(t network.Terminal) bool { return !math.IsInf(t.Amount, 1) }) {
		j.notef("%s takes the place of the file's own nodes, and of their amounts; leave it out to use those", flag)
	}
	var terminals []network.Terminal
	for _, name := range names {
		node, err := j.findNode(flag, name)
		if err != nil {
			return nil, err
		}
		terminals = append(terminals, network.Terminal{Node: node, Amount: math.Inf(1)})
	}
	return terminals, nil
}

func (*flowJob) fitness() string { return flow.Sum }

func (*flowJob) objectives() []string { return []string{"flow", "cost"} }

func (j *flowJob) state(enc operators.Encoding) (encoded operators.Problem, err error) {
	if j.flow, err = flow.New(j.Network, j.query, enc); errors.Is(err, network.ErrUnreachable) {
		return encoded, fmt.Errorf("the greatest flow is 0: %w", j.explainUnreachable(err, func(net *network.Network) error {
			_, err := flow.New(net, j.query, enc)
			return err
		}))
	} else if err != nil {
		return encoded, err
	}
	if n := j.flow.Rounded; n > 0 {
		j.notef("the capacities span too many digits, so %d of them are rounded down to a multiple of %v, in the exact answer too; "+
			"lower the largest, or write inf for a link that has no limit", n, j.flow.Units(1))
	}
	encoded, err = j.flow.Encode()
	// The paper's answer is its whole Pareto set.
	encoded.Convex = j.stockFitness() && j.Config.Preset != config.Paper
	return encoded, err
}

// listed returns the solutions to report. Each has its own paths, of which there can be
// thousands, so all of them can be too much to write.
func (j *flowJob) listed(best pareto.Set) pareto.Set {
	if j.run.Problem.Convex {
		// The least flows may be no corners once they can be mixed with none.
		best = best[:len(front.Corners(best.Objectives()))]
	}

	const mostNodes = 2_000_000
	stride := 1 + len(best)*len(flow.Genome(j.flow.Paths(best[0].Genome)).Ints)/2/mostNodes
	var some pareto.Set
	for i, s := range best {
		if i%stride == 0 || i == len(best)-1 {
			some = append(some, s)
		}
	}
	if len(some) < len(best) {
		j.notef("the paths of all %d flows are too many to list, so these are one in %d, from the least to the greatest", len(best), stride)
	}
	return some
}

// describe takes a score's last point for all of the paths, the point before it for
// all but the last, and so on.
func (j *flowJob) describe(s pareto.Solution) result.Solution {
	out := result.Solution{Objectives: Shown(j.Config.Problem, s.Objectives)}
	paths := j.flow.Paths(s.Genome)
	for _, p := range paths[:max(len(paths)-(len(s.Score)-1-s.Index), 1)] {
		out.Paths = append(out.Paths, result.Path{Nodes: j.flow.Names(p), Lines: j.lines(j.flow.Arcs, p.Arcs[1:len(p.Arcs)-1]), Flow: p.Flow})
	}
	return out
}

func (j *flowJob) exact() ([][]float64, string, error) {
	curve, err := exact.Flows(j.flow)
	return curve, "successive-shortest-paths", err
}

func (j *flowJob) exactOn(net *network.Network) ([][]float64, error) {
	p, err := flow.New(net, j.query, j.flow.Encoding)
	if err != nil {
		return nil, err
	}
	return exact.Flows(p)
}

func (*flowJob) headline(curve [][]float64) string {
	return fmt.Sprintf("the greatest flow is %s at a cost of %s", result.Number(-curve[0][0]), result.Number(curve[0][1]))
}

// noteShortfall says if the exact curve ends below what the file asks for.
func (j *flowJob) noteShortfall(curve [][]float64) {
	var supply, demand float64
	for _, t := range j.query.Sources {
		supply += t.Amount
	}
	for _, t := range j.query.Sinks {
		demand += t.Amount
	}
	if asked, most := network.Round(min(supply, demand)), -curve[0][0]; !math.IsInf(asked, 1) && network.Round(most) < asked {
		j.notef("the links can carry only %s of the %s that the file asks for", result.Number(most), result.Number(asked))
	}
}
