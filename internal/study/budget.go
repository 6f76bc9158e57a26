package study

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/runtime"
)

// setBudget takes the most evaluations that every run was given. One that stalled, or was told to stop early, counts as if it had got no
// further with more. The limit is the least that a setting has on evaluations. If it is zero, the longest run takes its place.
func (c *Comparison) setBudget(limit int) {
	longest := 0
	for _, o := range c.runs() {
		longest = max(longest, o.result.Evaluations)
	}
	c.Budget = cmp.Or(limit, longest)
	for _, o := range c.runs() {
		if !o.endedEarly() {
			c.Budget = min(c.Budget, o.result.Evaluations)
		}
	}
}

// endedEarly reports whether the run stopped before it had reached a limit on its work.
func (o *Outcome) endedEarly() bool {
	return slices.Contains([]runtime.Reason{runtime.Stalled, result.Target, result.Stagnation}, o.result.Stopped)
}

// noteWaste adds a note if runs went on beyond the budget, and other limits would prevent that.
// None prevent a run from finishing the generation in which it reaches its limit.
func (c *Comparison) noteWaste(dir string, limit int) {
	least, most := math.MaxInt, 0
	for _, o := range c.runs() {
		least = min(least, o.result.Evaluations)
		most = max(most, o.result.Evaluations)
	}
	var advice string
	switch {
	case c.Budget >= most:
		return
	case c.Budget != limit:
		advice = "A limit on generations or time ended the shortest. One limit, on evaluations alone, would waste less."
	case c.Budget < most/4*3 && c.hasOtherLimit(dir, limit):
		advice = "The same limit on evaluations for every setting would waste less."
	default:
		return
	}
	c.Notes = append(c.Notes, fmt.Sprintf("The runs took from %d to %d evaluations, and are compared at %d. %s", least, most, c.Budget, advice))
}

// hasOtherLimit reports whether a setting is known to have another limit on evaluations, or none.
// Only the folders of its runs keep that.
func (c *Comparison) hasOtherLimit(dir string, limit int) bool {
	for _, s := range c.Samples {
		cfg, _, err := stock.Loader().Load(filepath.Join(dir, s.Runs[0].Dir, folder.ConfigFile))
		if err == nil && cfg.Limits.Evaluations != limit {
			return true
		}
	}
	return false
}
