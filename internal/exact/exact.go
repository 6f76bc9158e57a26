// Package exact has the exact solvers that results are measured against. No
// operator or algorithm may import it.
//
// A front is returned as its points in ascending order, with every objective
// minimised. A solver that would take more than a few seconds gives up after a
// fixed amount of work, so whether it does is the same on every machine. Only
// [ShortestTour] leaves that to its caller.
package exact

import (
	"errors"

	"github.com/vicinity-evo/vicinity/operators"
)

// errEffort is the error of a solver that gave up.
var errEffort = errors.New("too much work")

func point(objectives ...float64) operators.Individual {
	return operators.Individual{Score: operators.Cost(objectives...)}
}

// A queue is a [container/heap.Interface] of any type.
type queue[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (q *queue[T]) Len() int           { return len(q.items) }
func (q *queue[T]) Less(i, j int) bool { return q.less(q.items[i], q.items[j]) }
func (q *queue[T]) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue[T]) Push(item any)      { q.items = append(q.items, item.(T)) }

func (q *queue[T]) Pop() any {
	item := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return item
}
