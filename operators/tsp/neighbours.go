package tsp

import "slices"

// The lengths of neighbour lists. A search looks at the few first, and at the many where those can be too near.
const fewNeighbours, manyNeighbours = 10, 48

// A neighbour is a city, and the distance to it.
type neighbour struct {
	city     int32
	distance float64
}

// findNeighbours takes O(n²) time. Of cities that are equally near it takes those that follow by number, so that ties do
// not send every city to the same few.
func (p *Problem) findNeighbours() [][]neighbour {
	n := int32(p.cities)
	lists := make([][]neighbour, n)
	for city := range n {
		list := make([]neighbour, 0, manyNeighbours+1)
		for step := int32(1); step < n; step++ {
			other := neighbour{city: (city + step) % n}
			other.distance = p.Distance(city, other.city)
			at := len(list)
			for at > 0 && list[at-1].distance > other.distance {
				at--
			}
			list = slices.Insert(list, at, other)
			list = list[:min(len(list), manyNeighbours)]
		}
		lists[city] = list
	}
	return lists
}
