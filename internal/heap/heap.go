// Package heap paces the garbage collector for a process that does nothing but evolve.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Pace lets the heap grow by 64 MB between collections while it is small, where Go's 4 MB would have
// a run collect every few thousand evaluations. A large one grows by only a quarter, where Go would let a million cells
// take twice their size. GOGC in the environment turns this off.
func Pace() {
	if os.Getenv("GOGC") == "" {
		adjust(0)
	}
}

func adjust(int) {
	const small, roomy, floor = 64 << 20, 256 << 20, 4 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), floor)
	debug.SetGCPercent(int(100 * max(small, min(live, roomy), live/4) / live))
	runtime.AddCleanup(new([32]byte), adjust, 0) // after the next collection
}
