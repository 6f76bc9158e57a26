package job

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// A directedProblem is one whose answer depends on the direction of its network's links.
type directedProblem interface {
	// exactOn returns the exact front that the problem has on another network.
	exactOn(*network.Network) ([][]float64, error)
	// headline words the extremes of an exact front.
	headline(front [][]float64) string
}

// DirectionDoubt returns a note if the direction of a prepared job's network was only guessed, and
// the other reading has another exact answer. It takes about as long as finding that answer.
func (j *Job) DirectionDoubt() string {
	p, ok := j.problem.(directedProblem)
	if !ok || !j.Network.DirectionGuessed || isExample(j.Config) || !j.stockFitness() {
		return ""
	}
	own, _, err := j.exact()
	if err != nil {
		return ""
	}
	j.Exact.doubtOnce.Do(func() { j.Exact.doubt = directionDoubt(p, j.Network, own) })
	return j.Exact.doubt
}

func directionDoubt(p directedProblem, net *network.Network, own [][]float64) string {
	other := *net
	other.Directed = !net.Directed
	front, err := p.exactOn(&other)

	var outcome string
	switch {
	case errors.Is(err, network.ErrUnreachable):
		outcome = "no route joins the ends"
	case err != nil:
		outcome = "there is no exact answer"
	case slices.EqualFunc(sortedPoints(own), sortedPoints(front), slices.Equal):
		return ""
	case p.headline(front) == p.headline(own):
		outcome = "the exact answer has the same extremes but other points between them"
	default:
		outcome = p.headline(front)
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
