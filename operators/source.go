package operators

import "math/rand/v2"

// A Source is the generator behind every random draw of a run: PCG-DXSM,
// which gives the same numbers on every platform. It implements
// [rand.Source].
type Source struct{ pcg rand.PCG }

// Seed restarts s on the stream that the keys select. Keys that differ at all,
// even consecutive numbers, select unrelated streams.
func (s *Source) Seed(keys ...uint64) {
	var h uint64
	for _, k := range keys {
		h = splitMix(h ^ splitMix(k))
	}
	s.pcg.Seed(h, splitMix(h))
}

// Uint64 returns the next number of the stream.
func (s *Source) Uint64() uint64 { return s.pcg.Uint64() }

// NewRand returns a generator on the stream that the keys select. An operator
// that is called with a seed draws from NewRand(seed).
func NewRand(keys ...uint64) *rand.Rand {
	var s Source
	s.Seed(keys...)
	return rand.New(&s)
}

// splitMix is one step of SplitMix64 (Steele, Lea and Flood, 2014).
func splitMix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
