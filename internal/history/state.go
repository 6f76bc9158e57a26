package history

import (
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/runtime"
)

// states adds a column for the mean of each number that cells declare, and for the share of each category. A vector has none.
func states(fields operators.Fields, g runtime.Generation, add column) {
	for i, f := range fields {
		mean := func(of func(value float64) float64) func() float64 {
			return func() (sum float64) {
				for _, values := range g.States {
					_, rest := fields.Cut(values, i)
					sum += of(rest[0]) / float64(len(g.States))
				}
				return sum
			}
		}
		switch f.Type {
		case operators.FieldVector:
		case operators.FieldCategory:
			for k, name := range f.Categories {
				add.rounded(State+f.Name+"_"+name, mean(func(value float64) float64 {
					if int(value) == k {
						return 1
					}
					return 0
				}))
			}
		default:
			add.rounded(State+f.Name, mean(func(value float64) float64 { return value }))
		}
	}
}
