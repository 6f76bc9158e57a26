// Package stall says how long a search should go without improving before it restarts.
package stall

import "github.com/vicinity-evo/vicinity/operators"

// Trials returns enough of them to try each single mutation of a genome a few times.
func Trials(p operators.Problem) int {
	if p.Encoding == operators.Permutation {
		return 3 * p.Length * p.Length
	}
	return 10 * p.Length
}
