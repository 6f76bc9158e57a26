package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// maxRankSumWork bounds the additions for one exact distribution. It allows 100 values against 100.
const maxRankSumWork = 50_000_000

// rankSumTails returns the probabilities that m ranks, drawn without replacement from those of the
// ties, add up to at most and to at least the observed sum. It is not ok if that is too much work.
//
// It tabulates the lower and the upper half of the ranks apart, and joins them. For N ranks that
// takes up to N⁴/48 additions, and far fewer if most are tied.
func rankSumTails(ties []tie, m, observed int) (below, above float64, ok bool) {
	n := 0
	for _, t := range ties {
		n += t.size
	}
	middle := 0
	for middle < len(ties) && ties[middle].rank <= n+1 {
		middle++
	}
	lower, upper := newRankSet(ties[:middle], m), newRankSet(ties[middle:], m)
	if lower.work()+upper.work() > maxRankSumWork {
		return 0, 0, false
	}

	// If each rank is drawn by the toss of a coin, all draws of m ranks are equally likely. This coin
	// makes m the likeliest number, so that nothing overflows as a count of the draws would.
	chance := float64(m) / float64(n)
	lows, highs := lower.tabulate(chance), upper.tabulate(chance)
	var total float64
	for k, low := range lows {
		if m-k >= len(highs) {
			continue
		}
		high := highs[m-k]
		total += floats.Sum(low.p) * floats.Sum(high.p)
		below += atMost(low, high, observed)
		low.negate()
		high.negate()
		above += atMost(low, high, -observed)
	}
	return below / total, above / total, true
}

// A distribution gives the value least + i×step the probability p[i].
type distribution struct {
	least, step int
	p           []float64
}

func (d *distribution) value(i int) int { return d.least + i*d.step }

func (d *distribution) negate() {
	d.least = -d.value(len(d.p) - 1)
	slices.Reverse(d.p)
}

// atMost returns the probability that two independent values add up to no more than a limit.
func atMost(x, y *distribution, limit int) float64 {
	var total, cumulative float64
	k := 0
	for i, p := range slices.Backward(x.p) {
		for k < len(y.p) && x.value(i)+y.value(k) <= limit {
			cumulative += y.p[k]
			k++
		}
		total += p * cumulative
	}
	return total
}

// A rankSet is ranks of which some are drawn.
type rankSet struct {
	ties  []tie // ascending
	most  int   // that are drawn
	step  int   // divides the difference of any two ranks
	least []int // least[k] is the sum of the k least ranks
}

func newRankSet(ties []tie, most int) rankSet {
	s := rankSet{ties: ties, most: most, least: []int{0}}
	for _, t := range ties {
		s.step = gcd(s.step, t.rank-ties[0].rank)
		for range t.size {
			s.least = append(s.least, s.least[len(s.least)-1]+t.rank)
		}
	}
	s.step = max(s.step, 1)
	return s
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// span returns the number of steps from the least to the greatest sum of k among the n least ranks,
// both included.
func (s rankSet) span(k, n int) int {
	greatest := s.least[n] - s.least[n-k]
	return (greatest-s.least[k])/s.step + 1
}

// work returns the cost of tabulate, or else a number above [maxRankSumWork].
func (s rankSet) work() float64 {
	// An entry of the finished table takes memory, and is read several times.
	const entryCost = 8
	entries := func(n int) (all float64) {
		for k := range min(n, s.most) + 1 {
			all += float64(s.span(k, n))
		}
		return all
	}
	work := entryCost * entries(len(s.least)-1)
	n := 0
	for _, t := range s.ties {
		if work > maxRankSumWork {
			break
		}
		work += float64(t.size+1) * entries(n)
		n += t.size
	}
	return work
}

// tabulate returns, for each k, the probabilities that k ranks are drawn and have each sum, if every
// rank is drawn with the same chance.
func (s rankSet) tabulate(chance float64) []*distribution {
	all := len(s.least) - 1
	table := make([]*distribution, min(all, s.most)+1)
	for k := range table {
		table[k] = &distribution{s.least[k], s.step, make([]float64, s.span(k, all))}
	}
	table[0].p[0] = 1

	n := 0 // the ranks that the table has so far
	for _, t := range s.ties {
		binomial := distuv.Binomial{N: float64(t.size), P: chance}
		weights := make([]float64, t.size+1)
		for drawn := range weights {
			weights[drawn] = binomial.Prob(float64(drawn))
		}
		// Downward, so that a row is read before anything is added to it.
		for k := min(n, s.most); k >= 0; k-- {
			from := table[k].p[:s.span(k, n)]
			for drawn := 1; drawn <= min(t.size, s.most-k); drawn++ {
				to := table[k+drawn]
				offset := (s.least[k] + drawn*t.rank - to.least) / s.step
				floats.AddScaled(to.p[offset:offset+len(from)], weights[drawn], from)
			}
			floats.Scale(weights[0], from)
		}
		n += t.size
	}
	return table
}
