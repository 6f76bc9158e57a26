package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
)

// A Sweep is a finished study of models. No setting is better than another, so it says how the measures at the
// end of a run respond to the settings.
type Sweep struct {
	Title     string
	Axes      []Axis
	Responses []*Response // by instance
}

// A Response is that of one instance.
type Response struct {
	Instance string
	// Measures names the model's, and then the generations that a run took.
	Measures []string
	Points   []Point // by setting
	Notes    []string
}

// A Point is the runs of one setting.
type Point struct {
	Setting string
	At      []int // the index of its value on each axis
	Runs    []Ending

	cutShort int // runs that ended before their model had stopped
}

// An Ending is the outcome of one run.
type Ending struct {
	Seed   uint64
	Dir    string    // within the study's folder
	Values []float64 // by measure; NaN where it has none

	digest string
}

// Sweep reads the runs of a study whose Models is set.
func (s *Study) Sweep(dir string) (*Sweep, error) {
	sweep := &Sweep{Title: s.Title, Axes: s.Axes}
	for _, in := range s.Instances {
		r := &Response{Instance: in.Name}
		for k, setting := range s.Settings {
			p := Point{Setting: setting, At: s.position(k)}
			for _, seed := range in.Seeds[k] {
				o := &Outcome{Seed: seed, Dir: runDir(in.Name, setting, seed)}
				if err := cmp.Or(o.read(filepath.Join(dir, o.Dir)), r.add(&p, o)); err != nil {
					return nil, fmt.Errorf("instance %q: %w", in.Name, err)
				}
			}
			r.Points = append(r.Points, p)
		}
		r.noteCutShort()
		sweep.Responses = append(sweep.Responses, r)
	}
	return sweep, nil
}

// position returns the index on each axis of the k'th setting. The last axis changes fastest.
func (s *Study) position(k int) []int {
	at := make([]int, len(s.Axes))
	for i, axis := range slices.Backward(s.Axes) {
		at[i] = k % len(axis.Values)
		k /= len(axis.Values)
	}
	return at
}

func (r *Response) add(p *Point, o *Outcome) error {
	var names []string
	run := Ending{Seed: o.Seed, Dir: o.Dir, digest: o.result.Digest}
	for _, m := range o.result.Measures {
		names = append(names, m.Name)
		run.Values = append(run.Values, m.Number())
	}
	names = append(names, "generations")
	run.Values = append(run.Values, float64(o.result.Generations))
	if r.Measures != nil && !slices.Equal(r.Measures, names) {
		return errors.New("its runs have different measures; run the study again with --overwrite")
	}
	r.Measures = names
	if !o.result.Repeatable && len(p.Runs) == 0 {
		r.Notes = append(r.Notes, unrepeatable(p.Setting))
	}
	p.Runs = append(p.Runs, run)
	p.cutShort += o.result.CutShort
	return nil
}

func (r *Response) noteCutShort() {
	runs := 0
	for _, p := range r.Points {
		runs += p.cutShort
	}
	if runs > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("A limit ended %s before the model had stopped; summary.csv counts them by setting.", textpage.Counted(runs, "run")))
	}
}

// Values returns a measure of each run that has a value of it.
func (p Point) Values(measure int) (values []float64) {
	for _, run := range p.Runs {
		if v := run.Values[measure]; !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

// Mean returns that of a measure with its interval. They are NaN for want of values.
func (p Point) Mean(measure int) (mean, low, high float64) {
	values := p.Values(measure)
	if len(values) == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	return stats.MeanInterval(values)
}

// Typical returns a run whose first measure is in the middle.
func (p Point) Typical() Ending {
	byFirst := func(a, b Ending) int { return cmp.Compare(a.Values[0], b.Values[0]) }
	return slices.SortedStableFunc(slices.Values(p.Runs), byFirst)[len(p.Runs)/2]
}
