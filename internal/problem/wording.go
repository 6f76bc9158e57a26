package problem

import (
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

// Wording is how a summary speaks of a problem's solutions. Any field may be left out. The text or
// the genome of a solution that has one is shown without it.
type Wording struct {
	// Noun is what a solution is called, if not "solution".
	Noun string
	// Methods words the exact methods, by the names that [Referenced.Exact] gives them.
	Methods map[string]string
	// Objective writes a value, if not as [result.Number] does.
	Objective func(name string, value float64) string

	// Above and Below add to a solution that is written in full, before and after its objectives.
	Above, Below func(*textpage.Page, result.Result, result.Solution)

	// Columns follow the objectives in the table of a front. Without any, the noun heads the rows' paths.
	Columns []string
	// Row returns a solution's cells under those columns, or its path.
	Row func(result.Result, result.Solution) textpage.Row
	// Featured adds, after that table, the solution that is most often wanted.
	Featured func(*textpage.Page, result.Result)
	// FrontGap words the gap of a front that has a reference, or returns nothing for the usual words.
	FrontGap func(result.Result) string
}
