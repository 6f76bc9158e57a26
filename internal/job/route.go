package job

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/pareto"
	"github.com/vicinity-evo/vicinity/operators/route"
)

type routeJob struct {
	*Job
	query route.Query
	route *route.Problem
}

func (j *routeJob) settle() (algorithm string, err error) {
	r, net := &j.Config.Route, j.Network
	if isExample(j.Config) {
		r.From, r.To = cmp.Or(r.From, islandFrom), cmp.Or(r.To, islandTo)
	}
	if r.From == "" && len(net.Sources) == 1 {
		r.From = j.nodeKey(net.Sources[0].Node)
	}
	if r.To == "" && len(net.Sinks) == 1 {
		r.To = j.nodeKey(net.Sinks[0].Node)
	}
	from, fromErr := j.settleNode("--from", &r.From)
	to, toErr := j.settleNode("--to", &r.To)
	if err := errors.Join(fromErr, toErr); err != nil {
		return "", err
	}
	if err := j.settleLimits(); err != nil {
		return "", err
	}
	if err := j.settleObjectives(); err != nil {
		return "", err
	}
	j.query.From, j.query.To, j.query.Minimize = from, to, r.Minimize
	used := slices.Clone(r.Minimize)
	for _, l := range j.query.Limits {
		used = append(used, l.Column)
	}
	used = slices.Compact(slices.Sorted(slices.Values(used)))
	if err := j.complete(absentCost, used...); err != nil {
		return "", err
	}
	for _, name := range used {
		j.noteColumn(name)
	}
	if len(r.Minimize) > 1 {
		return "mospea", nil
	}
	return "maga", nil
}

// settleLimits puts the limits in the order of the columns, however they were given.
func (j *routeJob) settleLimits() error {
	r := &j.Config.Route
	limits := make(map[string]float64)
	for _, typed := range slices.Sorted(maps.Keys(r.Limits)) {
		name, err := column(j.Network, "--limit", typed)
		if err != nil {
			return err
		}
		if _, twice := limits[name]; twice {
			return fmt.Errorf("--limit: %s is limited twice; give one limit", name)
		}
		limits[name] = r.Limits[typed]
	}
	for _, l := range j.Network.Limits {
		if _, given := limits[l.Column]; !given {
			limits[l.Column] = l.Max
		}
	}
	names := columnNames(j.Network)
	for _, name := range slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(limits))), func(a, b string) int {
		return cmp.Compare(slices.Index(names, a), slices.Index(names, b))
	}) {
		if !math.IsInf(limits[name], 1) {
			j.query.Limits = append(j.query.Limits, network.Limit{Column: name, Max: limits[name]})
		}
	}
	r.Limits = limits
	return nil
}

func (j *routeJob) settleObjectives() error {
	r := &j.Config.Route
	switch whole := strings.Join(r.Minimize, ","); {
	case slices.Contains(columnNames(j.Network), whole):
		r.Minimize = []string{whole} // one name, which may have a comma in it
	case len(r.Minimize) > 0:
	case isExample(j.Config):
		r.Minimize = []string{"length"}
	case len(j.Network.Limits) > 0:
		r.Minimize = []string{"cost"} // as an RCSP file asks
	default:
		name, err := j.costColumn("--minimize")
		if err != nil {
			return err
		}
		r.Minimize = []string{name}
	}
	names := make([]string, len(r.Minimize))
	for i, typed := range r.Minimize {
		name, err := column(j.Network, "--minimize", strings.TrimSpace(typed))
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

func (*routeJob) fitness() string { return route.Sum }

// objectives are named after a fitness that replaces the columns' sums.
func (j *routeJob) objectives() []string {
	if j.stockFitness() {
		return j.query.Minimize
	}
	names := slices.Repeat([]string{j.fitnessName()}, len(j.query.Minimize))
	for i := 0; i < len(names) && len(names) > 1; i++ {
		names[i] += fmt.Sprintf(".%d", i+1)
	}
	return names
}

func (j *routeJob) state(enc operators.Encoding) (encoded operators.Problem, err error) {
	if j.route, err = route.New(j.Network, j.query, enc); err != nil {
		return encoded, j.explainUnreachable(err, func(net *network.Network) error {
			_, err := route.New(net, j.query, enc)
			return err
		})
	}
	return encodeRoute(j.route, j.stockFitness())
}

// encodeRoute keeps the limits in force under a fitness that does not know them.
func encodeRoute(p *route.Problem, stockFitness bool) (operators.Problem, error) {
	encoded, err := p.Encode()
	if !stockFitness && len(p.Limits) > 0 {
		encoded.Violation = func(g operators.Genome) float64 { return p.Violation(p.Sums(p.Route(g))) }
	}
	return encoded, err
}

func (j *routeJob) describe(s pareto.Solution) result.Solution {
	arcs := j.route.Route(s.Genome)
	out := result.Solution{Objectives: s.Objectives, Nodes: j.route.Names(arcs), Lines: j.lines(j.route.Arcs, arcs)}
	for i, sum := range j.route.Sums(arcs)[len(j.query.Minimize):] {
		l := j.query.Limits[i]
		out.Uses = append(out.Uses, result.Use{Column: l.Column, Sum: sum, Limit: l.Max})
		if sum > l.Max {
			out.Breaks = append(out.Breaks, fmt.Sprintf("%s is %s, above its limit of %s", l.Column, result.Number(sum), result.Number(l.Max)))
		}
	}
	return out
}

func (j *routeJob) exact() ([][]float64, string, error) { return exactRoutes(j.route) }

func exactRoutes(p *route.Problem) ([][]float64, string, error) {
	if len(p.Minimize)+len(p.Limits) == 1 {
		return [][]float64{{exact.ShortestRoute(p)}}, "dijkstra", nil
	}
	front, err := exact.Routes(p)
	return front, "label-setting", err
}

func (j *routeJob) exactOn(net *network.Network) ([][]float64, error) {
	p, err := route.New(net, j.query, j.route.Encoding)
	if err != nil {
		return nil, err
	}
	front, _, err := exactRoutes(p)
	return front, err
}

func (j *routeJob) headline(front [][]float64) string {
	if len(front) == 0 {
		return "no route keeps the limits"
	}
	least := make([]string, len(j.query.Minimize))
	for i, name := range j.query.Minimize {
		best := slices.MinFunc(front, func(a, b []float64) int { return cmp.Compare(a[i], b[i]) })
		least[i] = fmt.Sprintf("the least %s is %s", name, result.Number(best[i]))
	}
	if len(least) > 1 {
		least = append(least, fmt.Sprintf("the front's size is %d", len(front)))
	}
	return strings.Join(least, " and ")
}
