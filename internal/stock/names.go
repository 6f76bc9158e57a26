package stock

import "slices"

// firstNames are those of the first release's operators, which no plugin can have had.
var firstNames = []string{
	"route-sum", "random-path", "shared-nodes", "borrow", "detour", "detours", "depth-first-path", "common-node", "depth-first-tail",
	"flow-sum", "random-flow", "merge-paths", "reroute", "reroutes", "cost-delay", "random-design", "rewire", "rewirings",
	"random-permutation", "occupation", "weight-mapping", "insertion", "neighbour-based", "pmx", "swap",
	"random-bits", "diagonal", "two-point", "bit-flip", "bit-flips", "random-reals", "blend", "nudge", "nudges", "no-search",
}

// firstProblems are the first release's.
var firstProblems = []string{"route", "flow", "design", "takeover"}

// firstAlgorithms are the first release's.
var firstAlgorithms = []string{"maga", "mospea", "priga", "mampc"}

// AlgorithmGivesWay is [GivesWay] for the algorithm of a name.
func AlgorithmGivesWay(name string) bool { return !slices.Contains(firstAlgorithms, name) }

// ProblemGivesWay is [GivesWay] for the problem of a name.
func ProblemGivesWay(name string) bool { return !slices.Contains(firstProblems, name) }

// GivesWay reports whether a stock operator of a name leaves that to a plugin's or an extension's. All do that have been
// added since the first release, so that a plugin keeps working when a release adds one.
func GivesWay(name string) bool { return !slices.Contains(firstNames, name) }
