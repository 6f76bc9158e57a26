package cli

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A history writes a row of CSV for each generation.
type history struct {
	job *job.Job
	csv *csv.Writer
}

func newHistory(w io.Writer, j *job.Job) (history, error) {
	h, header := history{j, csv.NewWriter(w)}, []string{"generation", "evaluations", "best", "mean"}
	if names := j.Objectives(); len(names) > 1 {
		header = append(header[:2], "solutions")
		for _, name := range names {
			header = append(header, "best_"+name)
		}
	}
	return h, h.write(header)
}

// record leaves the best values empty until something is feasible.
func (h history) record(g runtime.Generation) error {
	best := slices.Clone(g.Solutions[0].Objectives)
	for _, s := range g.Solutions {
		for i, v := range s.Objectives {
			best[i] = min(best[i], v)
		}
	}
	solutions, values := 0, make([]string, len(best))
	if g.Solutions[0].Violation == 0 {
		solutions = len(g.Solutions)
		for i, v := range h.job.Shown(best) {
			values[i] = job.Number(v)
		}
	}

	row := []string{strconv.Itoa(g.Number), strconv.Itoa(g.Evaluations)}
	if len(best) > 1 {
		return h.write(slices.Concat(row, []string{strconv.Itoa(solutions)}, values))
	}
	var sum float64
	for _, ind := range g.Population {
		sum += ind.Score[0].Objectives[0]
	}
	return h.write(append(row, values[0], job.Number(sum/float64(len(g.Population)))))
}

func (h history) write(row []string) error { return h.csv.WriteAll([][]string{row}) }
