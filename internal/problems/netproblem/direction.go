package netproblem

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// Guessed implements [problem.Doubter]: the direction of the network's links was only guessed.
func (in *Input) Guessed() bool { return in.Network.DirectionGuessed && !in.IsExample() }

// DirectionDoubt returns a note if the problem has another exact front than its own once the network is
// read in the other direction. ExactOn returns the front on a network, and headline words its extremes.
func (in *Input) DirectionDoubt(own [][]float64, exactOn func(*network.Network) ([][]float64, error), headline func(front [][]float64) string) string {
	net := in.Network
	other := *net
	other.Directed = !net.Directed
	front, err := exactOn(&other)

	var outcome string
	switch {
	case errors.Is(err, network.ErrUnreachable):
		outcome = "no route joins the ends"
	case err != nil:
		outcome = "there is no exact answer"
	case slices.EqualFunc(sortedPoints(own), sortedPoints(front), slices.Equal):
		return ""
	case headline(front) == headline(own):
		outcome = "the exact answer has the same extremes but other points between them"
	default:
		outcome = headline(front)
	}
	return fmt.Sprintf("the network is taken as %s on a guess (%s), and that decides the answer: %s, %s; give --directed or --undirected",
		DirectionOf(net.Directed), net.DirectionReason, DirectionOf(other.Directed), outcome)
}

func sortedPoints(points [][]float64) [][]float64 {
	return slices.SortedFunc(slices.Values(points), slices.Compare)
}

// DirectionOf returns the word for a network that is directed, or is not.
func DirectionOf(directed bool) network.Direction {
	if directed {
		return network.Directed
	}
	return network.Undirected
}
