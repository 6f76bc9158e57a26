// Package reliability finds the probability that a graph stays connected when
// its links fail independently: its all-terminal reliability.
package reliability

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext"
)

// A Graph is nodes, numbered from 0, and undirected links that are not loops.
type Graph struct {
	Nodes int
	Links []Link
}

// A Link works with the probability P.
type Link struct {
	From, To int32
	P        float64
}

// An Estimate is what is known of a reliability.
type Estimate struct {
	Value float64
	// Lower is what the reliability is taken to be at least. It is Value if
	// that is exact, and otherwise a confidence bound.
	Lower float64
	// Samples is zero if Value is exact.
	Samples int
}

// Decide estimates the reliability only as closely as it takes to tell on which
// side of a limit it is. A first thousand samples settle clear cases. Others are
// solved by [Graph.Exact] within the effort, or else sampled up to about the given
// number of times.
//
// A search tries so many graphs that it finds those on which sampling errs, so
// Lower is Wilson's bound at five standard deviations.
func (g Graph) Decide(limit float64, samples, effort int, rng *rand.Rand) Estimate {
	const first, z = 1024, 5
	var connected, drawn int
	for more := first; ; more = drawn {
		connected += g.Sample(more/wordSize, rng)
		drawn += more
		share, n := float64(connected)/float64(drawn), float64(drawn)
		middle, spread := share+z*z/(2*n), float64(z*math.Sqrt(share*(1-share)/n+z*z/(4*n*n)))
		e := Estimate{share, (middle - spread) / (1 + z*z/n), drawn}
		if e.Lower >= limit || (middle+spread)/(1+z*z/n) < limit {
			return e
		}
		if drawn == first {
			if r, ok := g.Exact(effort); ok {
				return Estimate{Value: r, Lower: r}
			}
		}
		if drawn >= samples {
			return e
		}
	}
}

// Confidence is that of the bound which [Graph.Confirm] gives.
const Confidence = 0.99999

// Confirm returns the reliability exactly if that takes about a hundredth of a
// second or less. Otherwise it samples, on until Clopper and Pearson's bound
// reaches the limit or four million samples have been drawn. The bound holds with
// [Confidence] however many rounds that took.
func (g Graph) Confirm(limit float64, rng *rand.Rand) Estimate {
	const effort, first, rounds = 1 << 20, 1 << 16, 4
	if r, ok := g.Exact(effort); ok {
		return Estimate{Value: r, Lower: r}
	}
	var e Estimate
	for round := range rounds {
		samples := first << (2 * round)
		connected := float64(g.Sample(samples/wordSize, rng))
		e = Estimate{Value: connected / float64(samples), Samples: samples}
		if connected > 0 {
			bound := mathext.InvRegIncBeta(connected, float64(samples)-connected+1, (1-Confidence)/rounds)
			e.Lower = math.Floor(bound*1e8) / 1e8 // processors differ in the last digits
		}
		if e.Lower >= limit || e.Value < limit {
			break
		}
	}
	return e
}
