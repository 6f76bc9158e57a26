package paths

import "sync"

// Marks holds a number for some of a graph's nodes or arcs. Operators run many
// times a millisecond and touch few of them, so marks are pooled, and are
// cleared in time proportional to their number rather than to the graph's size.
type Marks struct {
	values []int32 // by index: the number plus one, or zero for none
	marked []int32
}

var markPool = sync.Pool{New: func() any { return new(Marks) }}

// NewMarks returns marks for the indices below n, with none marked. The caller
// must free them.
func NewMarks(n int) *Marks {
	m := markPool.Get().(*Marks)
	if len(m.values) < n {
		m.values = make([]int32, n)
	}
	return m
}

// Set marks an index with a number from 0 up.
func (m *Marks) Set(i, value int32) {
	if m.values[i] == 0 {
		m.marked = append(m.marked, i)
	}
	m.values[i] = value + 1
}

// Get returns an index's number, or -1 if it is not marked.
func (m *Marks) Get(i int32) int32 { return m.values[i] - 1 }

// Has reports whether an index is marked.
func (m *Marks) Has(i int32) bool { return m.values[i] != 0 }

// Free returns the marks to the pool.
func (m *Marks) Free() {
	for _, i := range m.marked {
		m.values[i] = 0
	}
	m.marked = m.marked[:0]
	markPool.Put(m)
}
