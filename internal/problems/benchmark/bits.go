package benchmark

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// These are usually maximised. Here each is a cost, which is 0 at the optimum but for NK.

func stateBits(length int, objective string, optimum float64) operators.Problem {
	return operators.Problem{Encoding: operators.Bits, Length: length, Objectives: []string{objective}, Optimum: &optimum}
}

func ones(bits []int32) (n int) {
	for _, bit := range bits {
		n += int(bit)
	}
	return n
}

type oneMax struct {
	Bits int `default:"500" min:"1" max:"1000000" doc:"the number of bits"`
}

func (b oneMax) state() operators.Problem { return stateBits(b.Bits, "zeros", 0) }

func (b oneMax) fitness() func(operators.Genome) operators.Score {
	return func(g operators.Genome) operators.Score { return operators.Cost(float64(b.Bits - ones(g.Ints))) }
}

// mmdp is the massively multimodal deceptive problem of Goldberg, Deb and Horn (1992).
type mmdp struct {
	Blocks int `default:"40" min:"1" max:"100000" doc:"the number of blocks"`
}

func (b mmdp) state() operators.Problem { return stateBits(6*b.Blocks, "shortfall", 0) }

func (mmdp) fitness() func(operators.Genome) operators.Score {
	const million = 1_000_000
	worth := [...]int{million, 0, 360_384, 640_576, 360_384, 0, million} // of a block, by its ones
	return func(g operators.Genome) operators.Score {
		shortfall := 0
		for block := range slices.Chunk(g.Ints, 6) {
			shortfall += million - worth[ones(block)]
		}
		return operators.Cost(float64(shortfall) / million)
	}
}

// pPeaks is the problem generator of De Jong, Potter and Spears (1997).
type pPeaks struct {
	Bits     int `default:"100" min:"1" max:"10000" doc:"the number of bits"`
	Peaks    int `default:"100" min:"1" max:"10000" doc:"the number of peaks"`
	Instance int `default:"1" min:"1" doc:"the seed of the peaks"`
}

func (b pPeaks) state() operators.Problem { return stateBits(b.Bits, "distance", 0) }

func (b pPeaks) fitness() func(operators.Genome) operators.Score {
	rng := operators.NewRand(uint64(b.Instance))
	peaks := make([]int8, b.Peaks*b.Bits)
	for i := range peaks {
		peaks[i] = int8(rng.IntN(2))
	}
	return func(g operators.Genome) operators.Score {
		nearest := b.Bits
		for peak := range slices.Chunk(peaks, b.Bits) {
			distance := 0
			for i, bit := range peak {
				distance += int(int32(bit) ^ g.Ints[i])
			}
			nearest = min(nearest, distance)
		}
		return operators.Cost(float64(nearest) / float64(b.Bits))
	}
}

// In an nk landscape each bit has a random cost for each value of itself and the K that follow it round a ring.
type nk struct {
	Bits     int `default:"100" min:"9" max:"2000" doc:"the number of bits"`
	K        int `default:"4" min:"0" max:"8" doc:"on how many others the cost of a bit depends"`
	Instance int `default:"1" min:"1" doc:"the seed of the costs"`
}

// Costs are whole numbers below costUnit, so that their sums are exact.
const costUnit = 1 << 32

// costs returns those of each bit, by the window of bits that begins with it. The first is the highest digit.
func (b nk) costs() [][]int64 {
	rng := operators.NewRand(uint64(b.Instance))
	costs := make([][]int64, b.Bits)
	for i := range costs {
		costs[i] = make([]int64, 2<<b.K)
		for window := range costs[i] {
			costs[i][window] = rng.Int64N(costUnit)
		}
	}
	return costs
}

func (b nk) mean(total int64) float64 { return float64(total) / float64(costUnit*int64(b.Bits)) }

func (b nk) fitness() func(operators.Genome) operators.Score {
	costs := b.costs()
	return func(g operators.Genome) operators.Score {
		var total int64
		window := 0
		for i := range b.Bits + b.K {
			window = (window<<1 | int(g.Ints[i%b.Bits])) % (2 << b.K)
			if i >= b.K {
				total += costs[i-b.K][window]
			}
		}
		return operators.Cost(b.mean(total))
	}
}

// state finds the optimum by dynamic programming round the ring, for each value of the first K bits.
func (b nk) state() operators.Problem {
	const unreached = math.MaxInt64 / 2
	costs, overlaps := b.costs(), 1<<b.K
	var optimum int64 = unreached
	for first := range overlaps {
		least := slices.Repeat([]int64{unreached}, overlaps) // by the bits that the next window begins with
		least[first] = 0
		for _, byWindow := range costs {
			next := slices.Repeat([]int64{unreached}, overlaps)
			for window, cost := range byWindow {
				next[window%overlaps] = min(next[window%overlaps], least[window>>1]+cost)
			}
			least = next
		}
		optimum = min(optimum, least[first])
	}
	return stateBits(b.Bits, "cost", b.mean(optimum))
}
