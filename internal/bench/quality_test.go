package main

import (
	"path/filepath"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/testenv"
)

// The listed optima come from an independent solver, so this also checks the
// readers and the reference.
func TestTunedFindsShortestRoutes(t *testing.T) {
	sets, err := readPairs(testenv.Reference(t, "expected/routes.json"), testenv.Reference(t, "data"))
	if err != nil {
		t.Fatal(err)
	}
	optimal := map[string]int{}
	for _, pairs := range sets {
		q, err := measure(t.Context(), pairs, "tuned", 1)
		if err != nil {
			t.Fatal(err)
		}
		if q.meanGap >= 0.005 {
			t.Errorf("%s: mean gap %.3f%%, want under 0.5%%", pairs[0].File, 100*q.meanGap)
		}
		optimal[filepath.Ext(pairs[0].File)] += q.optimal
	}
	if optimal[".tntp"] < 78 || optimal[".gr"] < 17 {
		t.Errorf("optimal on %d of 80 TNTP pairs and %d of 20 in Rome, want 78 and 17", optimal[".tntp"], optimal[".gr"])
	}
}
