package route

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/operators/route"
)

func (in *instance) Exact() ([][]float64, string, error) { return exactRoutes(in.route) }

func exactRoutes(p *route.Problem) ([][]float64, string, error) {
	if len(p.Minimize)+len(p.Limits) == 1 {
		return [][]float64{{exact.ShortestRoute(p)}}, "dijkstra", nil
	}
	front, err := exact.Routes(p)
	return front, "label-setting", err
}

func (in *instance) Doubt(front [][]float64) string {
	return in.DirectionDoubt(front, in.exactOn, in.headline)
}

func (in *instance) exactOn(net *network.Network) ([][]float64, error) {
	p, err := route.New(net, in.query, in.route.Encoding)
	if err != nil {
		return nil, err
	}
	front, _, err := exactRoutes(p)
	return front, err
}

func (in *instance) headline(front [][]float64) string {
	if len(front) == 0 {
		return "no route keeps the limits"
	}
	least := make([]string, len(in.query.Minimize))
	for i, name := range in.query.Minimize {
		best := slices.MinFunc(front, func(a, b []float64) int { return cmp.Compare(a[i], b[i]) })
		least[i] = fmt.Sprintf("the least %s is %s", name, result.Number(best[i]))
	}
	if len(least) > 1 {
		least = append(least, fmt.Sprintf("the front's size is %d", len(front)))
	}
	return strings.Join(least, " and ")
}
