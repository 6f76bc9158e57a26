package runtime

import "github.com/vicinity-evo/vicinity/operators"

// A record is a point that has been reported, and where it was scored. Only reports depend on it.
type record struct {
	operators.Point
	generation, cell int
}

// hides reports whether the observer would turn next away, or put it out within its generation, for the sake of r.
// If next is as good as r, and is not hidden, it takes its place.
func (r *record) hides(next record) bool {
	if r.Objectives == nil {
		*r = next
		return false
	}
	asGood := next.Covers(r.Point)
	earlier := r.generation < next.generation || r.generation == next.generation && (r.cell <= next.cell || !asGood)
	if earlier && r.Covers(next.Point) {
		return true
	}
	if asGood {
		*r = next
	}
	return false
}
