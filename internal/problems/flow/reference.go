package flow

import (
	"fmt"
	"math"

	"github.com/vicinity-evo/vicinity/internal/exact"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/flow"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func (in *instance) Exact() ([][]float64, string, error) {
	curve, err := exact.Flows(in.flow)
	return curve, "successive-shortest-paths", err
}

func (in *instance) Doubt(curve [][]float64) string {
	return in.DirectionDoubt(curve, in.exactOn, headline)
}

func (in *instance) exactOn(net *network.Network) ([][]float64, error) {
	p, err := flow.New(net, in.query, in.flow.Encoding)
	if err != nil {
		return nil, err
	}
	return exact.Flows(p)
}

func headline(curve [][]float64) string {
	return fmt.Sprintf("the greatest flow is %s at a cost of %s", result.Number(-curve[0][0]), result.Number(curve[0][1]))
}

// NoteExact says if the exact curve ends below what the file asks for.
func (in *instance) NoteExact(curve [][]float64) {
	var supply, demand float64
	for _, t := range in.query.Sources {
		supply += t.Amount
	}
	for _, t := range in.query.Sinks {
		demand += t.Amount
	}
	if asked, most := network.Round(min(supply, demand)), -curve[0][0]; !math.IsInf(asked, 1) && network.Round(most) < asked {
		in.Notef("the links can carry only %s of the %s that the file asks for", result.Number(most), result.Number(asked))
	}
}
