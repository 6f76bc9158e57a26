package study

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// short writes a value for a table that people read.
func short(v float64, digits int) table.Figure {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return table.Figure(table.Text(v))
	}
	return table.Figure(result.Rounded(v, digits))
}

func pValue(p float64) table.Figure { return short(p, 3) }

// Summary returns each setting's median and successes.
func (c *Comparison) Summary() table.Table {
	t := table.Table{Header: []string{"setting", "runs", "median", "its interval", "successes", "rate's interval", "evaluations to succeed"}}
	at, better := fmt.Sprintf(" after %d evaluations", c.Budget), "less"
	if c.Maximise {
		better = "more"
	}
	if c.byGeneration() {
		at, t.Header = " in generations", t.Header[:len(t.Header)-1]
	}
	// Near an arbitrary optimum, as a benchmark has, the values would differ only in digits that are not shown.
	measure, from := c.Measure, 0.0
	if c.Kind.Stated && len(c.Objectives) == 1 && len(c.Exact) > 0 && c.Exact[0][0] != 0 {
		from = c.Exact[0][0]
		measure += fmt.Sprintf(" less its optimum of %s,", short(from, 10))
	}
	var confidence float64
	for _, s := range c.Samples {
		m := s.summarise()
		low, high := stats.Wilson(m.successes, len(s.Runs))
		t.Add([]any{
			s.Setting, len(s.Runs), short(m.median-from, 5), short(m.low-from, 5) + " to " + short(m.high-from, 5),
			m.successes, table.Figure(fmt.Sprintf("%.0f%% to %.0f%%", 100*low, 100*high)), short(math.Round(m.hit), 12),
		}[:len(t.Header)]...)
		confidence = m.confidence
	}
	goal := c.goalFrom
	if !c.Maximise && !math.IsInf(c.Goal, 0) && from == 0 {
		goal += fmt.Sprintf(", %s or less", short(c.Goal, 10))
	}
	t.Caption = fmt.Sprintf("%s: %s%s; %s is better. The median's interval has %s%% confidence, and that of the success rate 95%%. A success is %s.",
		c.Instance, measure, at, better, short(100*confidence, 3), goal)
	return t
}

// methods words how a p-value was found.
var methods = map[stats.Method]string{
	stats.Exact:       "exact",
	stats.Permutation: "from random permutations",
	stats.Asymptotic:  "from the asymptotic distribution",
}

// Tables returns the summary and, if there are several settings, the test of each pair.
func (c *Comparison) Tables() []table.Table {
	if len(c.Samples) == 1 {
		return []table.Table{c.Summary()}
	}
	t := table.Table{
		Caption: c.Instance + ": two-sided Mann-Whitney tests with Holm's correction. A is Vargha and Delaney's, the probability that a run of the " +
			"first setting beats one of the second. The better one is named where the corrected p is below 0.05.",
		Header: []string{"first setting", "second setting", "p", "corrected p", "effect size (A)", "effect", "better"},
	}
	method := c.pairs[0].Method
	if slices.ContainsFunc(c.pairs, func(p pair) bool { return p.Method != method }) {
		t.Header = append(t.Header, "method of p")
	} else {
		t.Caption += " Each p is " + methods[method] + "."
	}
	for _, p := range c.pairs {
		row := []any{p.a, p.b, pValue(p.P), pValue(p.holm), table.Figure(fmt.Sprintf("%.2f", p.effect)), p.magnitude(), p.better(), string(p.Method)}
		t.Add(row[:len(t.Header)]...)
	}
	return []table.Table{c.Summary(), t}
}

// Ranks returns the table of Friedman's test, or none for a single setting.
func (a *Analysis) Ranks() []table.Table {
	r := a.ranking
	if r == nil {
		return nil
	}
	t := table.Table{
		Caption: fmt.Sprintf("Friedman's mean ranks over %d %s; 1 is the best. Chi-squared is %s, and p is %s, which is %s.",
			r.blocks, r.blocksAre, short(r.Statistic, 4), pValue(r.P), methods[r.Method]),
		Header: []string{"setting", "mean rank"},
	}
	for i, setting := range a.Settings {
		t.Add(setting, table.Figure(fmt.Sprintf("%.2f", r.meanRanks[i])))
	}
	return []table.Table{t}
}

// tidy returns the tables for programs, by file name.
func (a *Analysis) tidy() map[string]*table.Table {
	columns := func(names string) *table.Table { return &table.Table{Header: strings.Fields(names)} }
	runs := columns("instance setting replicate seed measure value success evaluations evaluations_to_succeed digest folder")
	summaries := columns("instance setting measure budget runs median median_low median_high confidence goal successes success_rate success_low success_high evaluations_to_succeed")
	pairs := columns("instance first second u p p_holm a effect better p_method")
	curves := columns("instance setting measure at lower_quartile median upper_quartile")
	ranks := columns("setting mean_rank blocks chi_squared p p_method")

	for _, c := range a.Comparisons {
		progress, spent := c.Measure, func(v float64) float64 { return v }
		if c.byGeneration() {
			progress, spent = c.Kind.Experiment.Measures[0].Column, func(float64) float64 { return math.NaN() }
		}
		for _, s := range c.Samples {
			for i, o := range s.Runs {
				runs.Add(c.Instance, s.Setting, i+1, o.Seed, c.Measure, o.Value, !math.IsNaN(o.hit), spent(o.used), spent(o.hit), o.result.Digest, filepath.ToSlash(o.Dir))
			}
			m := s.summarise()
			low, high := stats.Wilson(m.successes, len(s.Runs))
			summaries.Add(c.Instance, s.Setting, c.Measure, spent(float64(c.Budget)), len(s.Runs), m.median, m.low, m.high, m.confidence,
				c.Goal, m.successes, float64(m.successes)/float64(len(s.Runs)), low, high, spent(m.hit))
			addBand := func(measure string, b Band) {
				for i, x := range b.X {
					if !math.IsNaN(b.Median[i]) {
						curves.Add(c.Instance, s.Setting, measure, x, b.Low[i], b.Median[i], b.High[i])
					}
				}
			}
			addBand(progress, s.Progress)
			for _, name := range followed {
				addBand(name, s.History[name])
			}
		}
		for _, p := range c.pairs {
			pairs.Add(c.Instance, p.a, p.b, p.Statistic, p.P, p.holm, p.effect, p.magnitude(), p.better(), string(p.Method))
		}
	}
	if r := a.ranking; r != nil {
		for i, setting := range a.Settings {
			ranks.Add(setting, r.meanRanks[i], r.blocks, r.Statistic, r.P, string(r.Method))
		}
	}
	return map[string]*table.Table{"runs.csv": runs, "summary.csv": summaries, "pairs.csv": pairs, "curves.csv": curves, "ranks.csv": ranks}
}

// Write writes the tables as CSV, Markdown and LaTeX, and the logs for IOHanalyzer and IOHinspector.
func (a *Analysis) Write(dir string) error {
	var tables []table.Table
	for _, c := range a.Comparisons {
		own := c.Tables()
		own[0].Notes = c.Notes
		tables = append(tables, own...)
	}
	return cmp.Or(writeTables(dir, a.tidy(), append(tables, a.Ranks()...)), a.writeIOH(dir))
}

// writeTables writes those for programs as CSV files of the given names, and those for people as Markdown and LaTeX.
func writeTables(dir string, tidy map[string]*table.Table, tables []table.Table) (err error) {
	for name, t := range tidy {
		err = cmp.Or(err, disk.Write(filepath.Join(dir, name), t.WriteCSV))
	}
	var markdown []string
	for _, t := range tables {
		markdown = append(markdown, t.Markdown())
	}
	return cmp.Or(err,
		disk.Write(filepath.Join(dir, "tables.md"), disk.Bytes([]byte(strings.Join(markdown, "\n")))),
		disk.Write(filepath.Join(dir, "tables.tex"), disk.Bytes([]byte(table.LaTeX(tables)))))
}
