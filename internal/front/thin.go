package front

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// Thin returns the indices, in order, of at most n of some points that together stand for all. The points must be in
// ascending order, and none may dominate another. Those that are best in an objective are kept first.
//
// With two objectives it removes the point that adds least to the hypervolume, again and again. With more, it
// adds the point that those already chosen miss by most.
func Thin(points [][]float64, n int) []int {
	if len(points) > n && n >= 2 && len(points[0]) == 2 {
		return thinByArea(points, n)
	}
	return thinByGap(points, n)
}

// A link is a point between two others that are still kept.
type link struct {
	before, after int
	area          float64 // that it alone dominates, as a share of that between the ends
	place         int     // in the queue
}

// A queue is a heap of the points between the two ends, by their areas.
type queue struct {
	links []link
	order []int
}

func (q *queue) Len() int           { return len(q.order) }
func (q *queue) Less(i, j int) bool { return q.links[q.order[i]].area < q.links[q.order[j]].area }
func (q *queue) Push(any)           { panic("a thinned front never grows") }

func (q *queue) Swap(i, j int) {
	q.order[i], q.order[j] = q.order[j], q.order[i]
	q.links[q.order[i]].place = i
	q.links[q.order[j]].place = j
}

func (q *queue) Pop() any {
	last := q.order[len(q.order)-1]
	q.order = q.order[:len(q.order)-1]
	return last
}

func thinByArea(points [][]float64, n int) []int {
	last := len(points) - 1
	width, height := points[last][0]-points[0][0], points[0][1]-points[last][1]
	q := &queue{links: make([]link, len(points))}
	measure := func(i int) {
		l := &q.links[i]
		l.area = (points[l.after][0] - points[i][0]) / width * ((points[l.before][1] - points[i][1]) / height)
	}
	for i := 1; i < last; i++ {
		q.links[i] = link{before: i - 1, after: i + 1, place: i - 1}
		q.order = append(q.order, i)
		measure(i)
	}
	heap.Init(q)
	for q.Len() > n-2 {
		gone := q.links[heap.Pop(q).(int)]
		q.links[gone.before].after = gone.after
		q.links[gone.after].before = gone.before
		for _, i := range []int{gone.before, gone.after} {
			if i > 0 && i < last {
				measure(i)
				heap.Fix(q, q.links[i].place)
			}
		}
	}
	return slices.Sorted(slices.Values(append(q.order, 0, last)))
}

func thinByGap(points [][]float64, n int) (chosen []int) {
	if len(points) <= n {
		for i := range points {
			chosen = append(chosen, i)
		}
		return chosen
	}
	var extremes []int
	spans := make([]float64, len(points[0]))
	for k := range spans {
		best, worst := 0, 0
		for i, p := range points {
			if p[k] < points[best][k] {
				best = i
			}
			if p[k] > points[worst][k] {
				worst = i
			}
		}
		spans[k] = cmp.Or(points[worst][k]-points[best][k], 1)
		if !slices.Contains(extremes, best) {
			extremes = append(extremes, best)
		}
	}

	// A gap is the share of a span by which the nearest chosen point is worse, in the objective where it is worst.
	gaps := slices.Repeat([]float64{math.Inf(1)}, len(points))
	for len(chosen) < n {
		next := slices.Index(gaps, slices.Max(gaps))
		if len(chosen) < len(extremes) {
			next = extremes[len(chosen)]
		}
		chosen = append(chosen, next)
		for i, p := range points {
			gap := 0.0
			for k, v := range points[next] {
				gap = max(gap, (v-p[k])/spans[k])
			}
			gaps[i] = min(gaps[i], gap)
		}
		gaps[next] = math.Inf(-1)
	}
	slices.Sort(chosen)
	return chosen
}
