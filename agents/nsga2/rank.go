package nsga2

import (
	"cmp"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
)

// A standing is that of an agent among others.
type standing struct {
	front    int // from 0
	crowding float64
}

// compare is the paper's crowded comparison, which is negative if s is the better.
func (s standing) compare(t standing) int {
	return cmp.Or(cmp.Compare(s.front, t.front), cmp.Compare(t.crowding, s.crowding))
}

// rank returns the standing of each agent. A score of several points stands for the first in their order.
func rank(pool []agents.Agent) []standing {
	points := make([]operators.Point, len(pool))
	for i, a := range pool {
		points[i] = slices.MinFunc(a.Score, operators.Point.Compare)
	}
	standings := make([]standing, len(pool))
	for number, front := range sortIntoFronts(points) {
		for i, distance := range crowding(points, front) {
			standings[front[i]] = standing{number, distance}
		}
	}
	return standings
}

// sortIntoFronts returns the indices of the points in each. Taken in order, a point can be dominated only by earlier
// ones, and so joins the first front in which none does (Zhang, Tian, Cheng and Jin, 2015).
func sortIntoFronts(points []operators.Point) (fronts [][]int) {
	for _, i := range sortedIndices(len(points), func(i, j int) int { return points[i].Compare(points[j]) }) {
		p := points[i]
		at := slices.IndexFunc(fronts, func(front []int) bool {
			if len(p.Objectives) <= 2 { // then the latest member dominates it if any does
				front = front[len(front)-1:]
			}
			return !slices.ContainsFunc(front, func(j int) bool { return points[j].Covers(p) && !p.Covers(points[j]) })
		})
		if at < 0 {
			at = len(fronts)
			fronts = append(fronts, nil)
		}
		fronts[at] = append(fronts[at], i)
	}
	return fronts
}

// crowding returns for each member of a front the sum of the sides of the box between its nearest neighbours.
func crowding(points []operators.Point, front []int) []float64 {
	distances := make([]float64, len(front))
	for k := range points[0].Objectives {
		value := func(member int) float64 { return points[front[member]].Objectives[k] }
		order := sortedIndices(len(front), func(i, j int) int { return cmp.Compare(value(i), value(j)) })
		first, last := order[0], order[len(order)-1]
		span := value(last) - value(first)
		for i := 1; i < len(order)-1 && span > 0; i++ {
			distances[order[i]] += (value(order[i+1]) - value(order[i-1])) / span
		}
		distances[first], distances[last] = math.Inf(1), math.Inf(1)
	}
	return distances
}

// best marks n of the standings. Of equal ones it takes the earlier.
func best(standings []standing, n int) []bool {
	marked := make([]bool, len(standings))
	for _, i := range sortedIndices(len(standings), func(i, j int) int { return standings[i].compare(standings[j]) })[:n] {
		marked[i] = true
	}
	return marked
}

// sortedIndices returns the numbers below n in an order, and those that tie in their own.
func sortedIndices(n int, compare func(i, j int) int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	slices.SortFunc(indices, func(i, j int) int { return cmp.Or(compare(i, j), i-j) })
	return indices
}
