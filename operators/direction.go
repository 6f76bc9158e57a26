package operators

import (
	"math"
	"slices"
)

// A run holds these in place of infinite numbers, so that every sum and square of them is finite.
const (
	worstValue      = 1e99
	failedViolation = 1e100
)

// Minimised returns a valid score as a run holds it. The objectives that are maximised are negated, a negative
// violation is 0, and an infinite number is 1e99. The result is s itself if that changes nothing.
func (p Problem) Minimised(s Score) Score {
	plain := len(p.Maximize) == 0
	for i := range s {
		plain = plain && s[i].Violation == 0
	}
	if plain {
		return s
	}
	s = s.clone()
	for i := range s {
		point := &s[i]
		point.Violation = max(point.Violation, 0)
		if math.IsInf(point.Violation, 0) {
			point.Violation = worstValue
		}
		for k, v := range point.Objectives {
			switch {
			case math.IsInf(v, 0):
				point.Objectives[k] = worstValue
			case slices.Contains(p.Maximize, p.Objectives[k]):
				point.Objectives[k] = 0 - v // which, unlike negation, gives no -0
			}
		}
	}
	return s
}

// Failed returns the score of a genome on which the fitness has failed, which is worse than that of an infinite violation.
func (p Problem) Failed() Score {
	return Score{{Objectives: slices.Repeat([]float64{worstValue}, len(p.Objectives)), Violation: failedViolation}}
}
