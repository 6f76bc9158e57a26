package main

import (
	"context"
	"fmt"

	"github.com/vicinity-evo/vicinity/internal/result"
)

var flowSites = []site{
	{"Sioux Falls", pair{File: "tntp/SiouxFalls_net.tntp", Cost: "time"}, evaluations},
	{"Eastern Massachusetts", pair{File: "tntp/EMA_net.tntp", Cost: "time"}, evaluations},
	{"Anaheim", pair{File: "tntp/Anaheim_net.tntp", Cost: "time"}, evaluations},
	{"Chicago Sketch", pair{File: "tntp/ChicagoSketch_net.tntp", Cost: "time"}, evaluations},
	{"NETGEN", pair{File: "dimacs/netgen_8_08a.min", Cost: "cost"}, evaluations},
}

func flowsTable(ctx context.Context, b bench) (table, error) {
	groups, err := b.groups("flows.json", flowSites)
	if err != nil {
		return nil, err
	}
	columns := []string{"greatest flow reached", "breakpoints found", "worst gap", toTarget}
	return b.compare(ctx, comparison{groups, usualSearches, columns, func(results []result.Result) []string {
		q := summarize(results)
		worst := percent(q.worstGap)
		if q.unbounded == q.runs {
			worst = "–"
		}
		return []string{fmt.Sprintf("%d of %d", q.runs-q.unbounded, q.runs), fmt.Sprintf("%d of %d", q.found, q.points), worst, evaluationsToTarget(results)}
	}})
}
