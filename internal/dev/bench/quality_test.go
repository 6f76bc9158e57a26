package main

import (
	"slices"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators"
)

// The listed answers come from independent solvers, so these tests also check the
// readers and the references.

func skipUnderRace(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("quality is the same without the race detector, and ten times as quick")
	}
}

func reference(t *testing.T) bench {
	t.Helper()
	skipUnderRace(t)
	return bench{dir: testenv.Reference(t, ""), seed: 1}
}

func solveTuned(t *testing.T, b bench, instances ...instance) []result.Result {
	t.Helper()
	results, err := b.solveAll(t.Context(), instances, tuned)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// qualities returns that of each site, from runs that end once their gap is small enough.
func qualities(t *testing.T, list string, enough float64, sites ...site) []quality {
	t.Helper()
	b := reference(t)
	b.enough = enough
	groups, err := b.groups(list, sites)
	if err != nil {
		t.Fatal(err)
	}
	qs := make([]quality, len(groups))
	for i, g := range groups {
		qs[i] = summarize(solveTuned(t, b, g.instances...))
	}
	return qs
}

func TestTunedFindsShortestRoutes(t *testing.T) {
	qs := qualities(t, "routes.json", 0, routeSites...)
	for i, q := range qs {
		if q.meanGap >= 0.005 {
			t.Errorf("%s: mean gap %s, want under 0.5%%", routeSites[i].name, percent(q.meanGap))
		}
	}
	if tntp, rome := qs[0].solved+qs[1].solved+qs[2].solved+qs[3].solved, qs[4].solved; tntp < 78 || rome < 17 {
		t.Errorf("optimal on %d of 80 TNTP pairs and %d of 20 in Rome, want 78 and 17", tntp, rome)
	}
}

func TestTunedFindsFronts(t *testing.T) {
	for i, q := range qualities(t, "fronts.json", 0, frontSites[:3]...) {
		if q.share() < 0.95 {
			t.Errorf("%s: %s of the exact points, want 95%%", frontSites[i].name, percent(q.share()))
		}
	}
	if dc := qualities(t, "fronts.json", 0.02, frontSites[3])[0]; dc.worstGap > 0.02 || dc.unbounded > 0 {
		t.Errorf("Washington DC: %+v, want every point within 2%%", dc)
	}
}

func TestTunedFindsWaxmanFronts(t *testing.T) {
	skipUnderRace(t)
	b := bench{seed: 1}
	instances, err := b.waxmanInstances(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	if share, err := b.waxmanShare(t.Context(), instances, tuned, 80); err != nil || share < 0.9 {
		t.Errorf("%s of the exact points, want 90%%; error %v", percent(share), err)
	}
}

func TestTunedSolvesRCSP(t *testing.T) {
	b := reference(t)
	for i, g := range b.rcspGroups() {
		r := solveTuned(t, b, g.instances...)[0]
		if feasible := i < len(rcspOptima); feasible && (r.Gap == nil || *r.Gap != 0) || !feasible && r.Nearest == nil {
			t.Errorf("problem %s: found %v", g.name, r.Solutions)
		}
	}
}

func TestTunedFindsFlowCurves(t *testing.T) {
	for i, q := range qualities(t, "flows.json", 0.01, flowSites...) {
		if want := []float64{0.01, 0.01, 0.01, 0.01, 0.03}[i]; q.unbounded > 0 || q.worstGap > want {
			t.Errorf("%s: %+v, want every greatest flow and a gap of at most %s", flowSites[i].name, q, percent(want))
		}
	}
}

func TestDIMACSFlows(t *testing.T) {
	b := reference(t)
	for file, want := range map[string][]float64{ // the greatest flow, and its least cost if the file has costs
		"max_flow.dat": {13}, "max_flow3.dat": {387}, "max_flow6.dat": {112},
		"grid_5x5.min": {1000, 27_000}, "transport_40x30.min": {40_000, 42_667}, "netgen_8_08a.min": {16_000, 142_274_536},
	} {
		cfg := config.Config{Problem: "flow", Network: b.network("dimacs/" + file), Limits: config.Limits{Generations: 1}}
		r := solveTuned(t, b, instance{Config: cfg})[0]
		exact, found := r.Reference.Objectives[len(r.Reference.Objectives)-1], r.Solutions[len(r.Solutions)-1].Objectives
		if !near(exact[:len(want)], want, 0) || found[0] != want[0] {
			t.Errorf("%s: the reference ends at %v and the solutions at %v, want %v", file, exact, found, want)
		}
	}
}

func TestTunedFindsKnownDesigns(t *testing.T) {
	b := reference(t)
	var instances []instance
	for _, o := range oladeleTargets {
		in := b.oladele(o.nodes)
		in.goal = within(0.009, o.targets)
		instances = append(instances, in)
	}
	for i, r := range solveTuned(t, b, instances...) {
		for _, target := range oladeleTargets[i].targets {
			if cost := cheapest(r, target.delay); cost > 1.01*target.cost {
				t.Errorf("%d nodes, delay at most %v: cost %v, want within 1%% of %v", oladeleTargets[i].nodes, target.delay, cost, target.cost)
			}
		}
	}
}

func TestTunedDesignsSNDlib(t *testing.T) {
	b := reference(t)
	for _, g := range b.sndlibGroups() {
		g.instances[0].Limits.Evaluations = 5000
		if r := solveTuned(t, b, g.instances...)[0]; len(r.Solutions) < 2 {
			t.Errorf("%s: %d designs, want a front", g.name, len(r.Solutions))
		}
	}
}

func TestTunedFindsOptimalTours(t *testing.T) {
	b := reference(t)
	groups, err := b.tourGroups(1)
	if err != nil {
		t.Fatal(err)
	}
	var instances []instance
	for _, g := range groups {
		if !slices.Contains([]string{"att532", "gr666", "pr1002", "dsj1000"}, g.name) {
			instances = append(instances, g.instances...)
		}
	}
	for i, r := range solveTuned(t, b, instances...) {
		if *r.Gap != 0 {
			t.Errorf("%s: the gap is %v", instances[i].Network.Path, *r.Gap)
		}
	}
}

func TestFeasibleDesignsAreSo(t *testing.T) {
	b := reference(t)
	for s, want := range map[setting]int{paper: 0, feasible: 100} {
		cfg := s.apply(b.oladele(21).Config)
		cfg.Limits.Evaluations = 100
		e, err := b.search(t.Context(), cfg, nil)
		kept := slices.DeleteFunc(slices.Clone(e.Population), func(ind operators.Individual) bool { return ind.Score[0].Violation > 0 })
		if err != nil || len(kept) != want {
			t.Errorf("%s: %d of the first designs are feasible, want %d; error %v", s, len(kept), want, err)
		}
	}
}
