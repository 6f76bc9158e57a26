package export

import (
	"math"

	"github.com/vicinity-evo/vicinity/operators/network"
)

// A position is a longitude and a latitude, or an x and a y.
type position = [2]float64

// cutAtAntimeridian returns the parts of a line, none of which crosses longitude 180, as RFC 7946 asks
// in section 3.1.9. Each step goes the short way round.
func cutAtAntimeridian(line []position) (parts [][]position) {
	part := []position{line[0]}
	for _, to := range line[1:] {
		from := part[len(part)-1]
		if math.Abs(to[0]-from[0]) <= 180 {
			part = append(part, to)
			continue
		}
		edge := math.Copysign(180, from[0])
		if to[0] == -edge { // it ends on the antimeridian, which is on this side too
			part = append(part, position{edge, to[1]})
			continue
		}
		share := (edge - from[0]) / (to[0] + 2*edge - from[0])
		latitude := network.Round(from[1] + float64(share*(to[1]-from[1])))
		if from[0] != edge {
			part = append(part, position{edge, latitude})
		}
		if len(part) > 1 {
			parts = append(parts, part)
		}
		part = []position{{-edge, latitude}, to}
	}
	return append(parts, part)
}
