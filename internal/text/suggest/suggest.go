// Package suggest words the error for a misspelt name.
package suggest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown returns the error for a name that is not among the valid ones. It
// lists them, nearest first, or only the nearest if there are many.
func Unknown(flag, what, name string, valid []string) error {
	const few, shown = 10, 3
	distances := make(map[string]float64, len(valid))
	for _, v := range valid {
		distances[v] = distance(name, v)
	}
	valid = slices.Clone(valid)
	slices.SortStableFunc(valid, func(a, b string) int { return cmp.Compare(distances[a], distances[b]) })

	lead := "the choices are"
	if len(valid) == 1 {
		lead = "the only choice is"
	} else if len(valid) > few {
		lead, valid = "the nearest are", valid[:shown]
	}
	return fmt.Errorf("%s: unknown %s %q; %s %s", flag, what, name, lead, Quoted(valid))
}

// distance says how unlike two names are. Two numbers are near if their values
// are, and a name is near to one that it is part of.
func distance(typed, valid string) float64 {
	typed, valid = strings.ToLower(typed), strings.ToLower(valid)
	a, errA := strconv.Atoi(typed)
	b, errB := strconv.Atoi(valid)
	if errA == nil && errB == nil {
		return math.Abs(float64(a) - float64(b))
	}
	edits := float64(levenshtein.ComputeDistance(typed, valid))
	if strings.Contains(valid, typed) {
		return edits / (edits + 1)
	}
	return edits
}

// Quoted lists names in quotes.
func Quoted(names []string) string {
	q := make([]string, len(names))
	for i, name := range names {
		q[i] = strconv.Quote(name)
	}
	return strings.Join(q, ", ")
}
