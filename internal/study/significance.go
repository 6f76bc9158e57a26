package study

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// A summary is the estimates of one sample.
type summary struct {
	median, low, high, confidence float64
	successes                     int
	hit                           float64 // the median among the successes
}

func (s Sample) summarise() (m summary) {
	m.median, m.hit = stats.Median(s.Values()), math.NaN()
	m.low, m.high, m.confidence = stats.MedianInterval(s.Values())
	hits := slices.DeleteFunc(s.each(func(o *Outcome) float64 { return o.hit }), math.IsNaN)
	m.successes = len(hits)
	if m.successes > 0 {
		m.hit = stats.Median(hits)
	}
	return m
}

// A pair is the test of two settings on an instance. Its statistic is the pairs of runs in which a's
// value is the greater.
type pair struct {
	stats.Test
	a, b   string
	holm   float64 // over the pairs of the instance
	effect float64 // the probability that a run of a beats one of b, with a half for a tie
}

func (c *Comparison) testPairs() []pair {
	var pairs []pair
	var ps []float64
	for i, a := range c.Samples {
		for _, b := range c.Samples[i+1:] {
			test := stats.MannWhitney(a.Values(), b.Values())
			all := float64(len(a.Runs) * len(b.Runs))
			effect := (all - test.Statistic) / all
			if c.Maximise {
				effect = test.Statistic / all
			}
			pairs = append(pairs, pair{Test: test, a: a.Setting, b: b.Setting, effect: effect})
			ps = append(ps, test.P)
		}
	}
	for i, p := range stats.Holm(ps) {
		pairs[i].holm = p
	}
	return pairs
}

// better names the setting that is, if the test shows one to be.
func (p pair) better() string {
	switch {
	case network.Round(p.holm) >= 1-stats.Level: // an exact p can be just that
		return ""
	case p.effect > 0.5:
		return p.a
	}
	return p.b
}

// magnitude words an effect by the thresholds of Vargha and Delaney (2000).
func (p pair) magnitude() string {
	switch size := network.Round(max(p.effect, 1-p.effect)); {
	case size >= 0.71:
		return "large"
	case size >= 0.64:
		return "medium"
	case size >= 0.56:
		return "small"
	}
	return "negligible"
}

// A ranking is Friedman's test of all settings.
type ranking struct {
	stats.Test
	meanRanks []float64 // by setting
	blocks    int
	blocksAre string
}

func (a *Analysis) rank() *ranking {
	blocks, what := a.blocks()
	meanRanks, test := stats.Friedman(blocks)
	return &ranking{test, meanRanks, len(blocks), what}
}

// blocks returns those of Friedman's test, in which less is better: the medians on each instance or,
// if there is only one, each replicate.
func (a *Analysis) blocks() (blocks [][]float64, what string) {
	if c := a.Comparisons[0]; len(a.Comparisons) == 1 {
		blocks = make([][]float64, len(c.Samples[0].Runs))
		for _, s := range c.Samples {
			for i, o := range s.Runs[:min(len(s.Runs), len(blocks))] {
				blocks[i] = append(blocks[i], c.sign()*o.Value)
			}
		}
		return blocks, "replicates"
	}
	for _, c := range a.Comparisons {
		var block []float64
		for _, s := range c.Samples {
			block = append(block, c.sign()*stats.Median(s.Values()))
		}
		blocks = append(blocks, block)
	}
	return blocks, "instances"
}
