// Package heap paces the garbage collector for a process that does nothing but evolve.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Pace lets the heap grow by 32 MB between collections while it is small, where Go's 4 MB would have a run collect every
// few thousand evaluations. That rises to 64 MB in a longer run, which earns back the cost of more pages. A large heap grows by
// only a part of itself, where Go would let a million cells take twice their size. GOGC in the environment turns this off.
func Pace() {
	if os.Getenv("GOGC") == "" {
		adjust(32 << 20)
	}
}

// adjust sets the growth until the next collection, which is at least so many bytes.
func adjust(least uint64) {
	const step, most, roomy, floor = 4 << 20, 64 << 20, 256 << 20, 4 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), floor)
	debug.SetGCPercent(int(100 * max(least, min(live, roomy), live/4) / live))
	runtime.AddCleanup(new([32]byte), adjust, min(least+step, most)) // after the next collection
}
