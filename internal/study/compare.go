package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stats"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// An Analysis compares the settings of a finished study.
type Analysis struct {
	Title       string
	Settings    []string
	Comparisons []*Comparison // by instance

	ranking *ranking // nil for a single setting
}

// A Comparison is of the settings on one instance, at equal evaluations.
type Comparison struct {
	Instance   string
	Kind       *problem.Kind
	Objectives []string
	Exact      [][]float64 // as users read it; nil unless all runs have the same
	// Measure names a run's value: its best objective, its hypervolume as a share of that of the best
	// known front, or the value that an experiment gives. Maximise says that more of it is better.
	Measure  string
	Maximise bool
	// Budget is the evaluations at which values are taken or, for an experiment, the most generations.
	Budget  int
	Goal    float64 // of a success; infinite if any finite value is one
	Samples []Sample
	Notes   []string

	goalFrom string
	config   config.Config // of the first run; zero if that cannot be read
	mixed    bool
	pairs    []pair
}

// A Sample is the runs of one setting.
type Sample struct {
	Setting string
	Runs    []*Outcome
	// Progress is of the measure or, for an experiment, of the first measure that it has of each generation.
	Progress Band
	// History has the bands of the columns in [followed].
	History map[string]Band
}

// followed lists the columns of the runs' histories that a comparison has bands of.
var followed = []string{history.Distance, history.Entropy, history.Lineages, history.MoransI}

// An Outcome is what a run has achieved within the budget.
type Outcome struct {
	Seed   uint64
	Dir    string      // within the study's folder
	Value  float64     // infinite if it has found nothing, but for a hypervolume of 0
	Points [][]float64 // that it has found and that none dominates, as users read them

	used      float64 // evaluations, or generations of an experiment
	hit       float64 // those that it took to reach the goal, or NaN
	progress  Curve
	found     [][]float64
	estimates [][]float64   // of its solutions, if the fitness is noisy
	result    result.Result // without its solutions
}

// Analyse compares the runs in a study's folder.
func (s *Study) Analyse(dir string) (*Analysis, error) {
	a := &Analysis{Title: s.Title, Settings: s.Settings}
	for _, in := range s.Instances {
		c := &Comparison{Instance: in.Name}
		for k, setting := range s.Settings {
			sample := Sample{Setting: setting}
			for _, seed := range in.Seeds[k] {
				o := &Outcome{Seed: seed, Dir: runDir(in.Name, setting, seed), hit: math.NaN()}
				if err := o.read(filepath.Join(dir, o.Dir)); err != nil {
					return nil, err
				}
				sample.Runs = append(sample.Runs, o)
			}
			c.Samples = append(c.Samples, sample)
		}
		if err := c.compare(dir, in); err != nil {
			return nil, fmt.Errorf("instance %q: %w", in.Name, err)
		}
		a.Comparisons = append(a.Comparisons, c)
	}
	if len(a.Settings) > 1 {
		a.ranking = a.rank()
	}
	return a, nil
}

func (o *Outcome) read(dir string) (err error) {
	if !disk.Exists(filepath.Join(dir, doneFile)) {
		return fmt.Errorf("the run in %s has not finished; give the study command again to continue", dir)
	}
	if o.result, err = folder.Result(dir); err == nil {
		for _, s := range o.result.Solutions {
			if s.Estimate != nil {
				o.estimates = append(o.estimates, s.Objectives)
			}
		}
		o.result.Solutions = nil
		o.found, err = folder.Found(dir, len(o.result.Objectives))
	}
	if err != nil {
		return fmt.Errorf("%w; remove that run's folder, and give the study command again", err)
	}
	return nil
}

// byGeneration reports whether the runs have no evaluations, and so are followed by generation.
func (c *Comparison) byGeneration() bool { return c.Kind.Experiment != nil }

func (c *Comparison) runs() (all []*Outcome) {
	for _, s := range c.Samples {
		all = append(all, s.Runs...)
	}
	return all
}

func (c *Comparison) compare(dir string, in Instance) error {
	runs := c.runs()
	first := runs[0].result
	c.config, _, _ = stock.Loader().Load(filepath.Join(dir, runs[0].Dir, folder.ConfigFile))
	c.Kind, c.Objectives = stock.KindOf(first), first.Objectives
	if slices.ContainsFunc(runs, func(o *Outcome) bool { return !slices.Equal(o.result.Objectives, c.Objectives) }) {
		return errors.New("its runs have different objectives; run the study again with --overwrite")
	}
	if first.Reference != nil && !slices.ContainsFunc(runs, func(o *Outcome) bool { return !reflect.DeepEqual(o.result.Reference, first.Reference) }) {
		c.Exact = first.Reference.Objectives
	}
	for _, s := range c.Samples {
		if !s.Runs[0].result.Repeatable {
			c.Notes = append(c.Notes, unrepeatable(s.Setting))
		}
	}

	c.setBudget(in.Evaluations)
	c.noteWaste(dir, in.Evaluations)
	if c.config.Noisy {
		c.takeEstimates()
	}
	switch {
	case c.byGeneration():
		c.measureExperiment()
	case len(c.Objectives) == 1:
		c.measureBest()
	default:
		if err := c.measureVolume(); err != nil {
			return err
		}
	}
	c.judge(in.Goal)
	c.pairs = c.testPairs()
	none := len(slices.DeleteFunc(c.runs(), func(o *Outcome) bool { return len(o.Points) > 0 }))
	if none > 0 && !c.byGeneration() {
		c.Notes = append(c.Notes, fmt.Sprintf("%d of the %d runs found nothing feasible, and count as the worst.", none, len(runs)))
		if none == len(runs) && len(c.Exact) == 0 && in.Target == nil {
			c.goalFrom = "any feasible solution"
		}
	}
	for i := range c.Samples {
		if err := c.follow(dir, &c.Samples[i]); err != nil {
			return err
		}
	}
	return nil
}

func unrepeatable(setting string) string {
	return fmt.Sprintf("The seeds of %q do not repeat its runs, since its schedule is free or its fitness gave another score when it was asked again.", setting)
}

// judge sets the goal, and finds when each run reached it.
func (c *Comparison) judge(g Goal) {
	if g.Target != nil {
		c.Goal, c.goalFrom = *g.Target, "the target"
	}
	rounding := 1e-10
	switch share, difference := g.Tolerance, g.AbsoluteTolerance; {
	case math.IsInf(c.Goal, 0):
	case difference != nil && *difference > 0:
		c.goalFrom = fmt.Sprintf("within %s of %s", result.Number(*difference), c.goalFrom)
		c.Goal += c.sign() * *difference
		rounding = 0 // which may be larger than the tolerance
	case share != nil && *share > 0 && c.Goal == 0:
		c.Notes = append(c.Notes, "A share of 0 is 0, so the tolerance has no effect; give an absolute-tolerance.")
	case share != nil && *share > 0:
		c.goalFrom = fmt.Sprintf("within %s%% of %s", result.Number(100**share), c.goalFrom)
		c.Goal += c.sign() * *share * math.Abs(c.Goal)
	}
	reaches := func(v float64) bool { return !math.IsInf(v, 0) && c.sign()*(v-c.Goal) <= rounding*math.Abs(c.Goal) }
	for _, o := range c.runs() {
		switch {
		case !reaches(o.Value):
		case c.byGeneration():
			o.hit = o.Value
		default:
			o.hit = o.progress.X[slices.IndexFunc(o.progress.Y, reaches)]
		}
	}
}

// sign turns a value into one of which less is better.
func (c *Comparison) sign() float64 {
	if c.Maximise {
		return -1
	}
	return 1
}

// follow reads the histories of a sample, and makes its bands.
func (c *Comparison) follow(dir string, s *Sample) error {
	axis := history.Evaluations
	if c.byGeneration() {
		axis = history.Generation
	}
	grid := gridTo(c.Budget, axis == history.Evaluations)
	var progress []Curve
	curves := make(map[string][]Curve)
	for _, o := range s.Runs {
		h, err := folder.History(filepath.Join(dir, o.Dir), float64(c.Budget))
		if err != nil {
			return err
		}
		x := h.Column(axis)
		if len(x) == 0 {
			return fmt.Errorf("setting %q has no generation within the %d evaluations at which the runs are compared; raise the limits", s.Setting, c.Budget)
		}
		// Between its first generation and its first solution a run is worse than any that has one.
		worst := Curve{append([]float64{x[0]}, o.progress.X...), append([]float64{c.nothing()}, o.progress.Y...)}
		progress = append(progress, worst)
		o.used = x[len(x)-1]
		for _, name := range followed {
			if y := h.Column(name); y != nil {
				curves[name] = append(curves[name], Curve{x, y}.on(grid))
			}
		}
	}
	s.Progress, s.History = band(grid, progress), make(map[string]Band)
	for name, all := range curves {
		s.History[name] = band(grid, all)
	}
	used := stats.Median(s.each(func(o *Outcome) float64 {
		if o.endedEarly() {
			return float64(c.Budget)
		}
		return o.used
	}))
	if axis == history.Evaluations && used < 0.95*float64(c.Budget) {
		c.Notes = append(c.Notes, fmt.Sprintf("Only whole generations count, and those of %q end at a median of %s of the %d evaluations.", s.Setting, result.Number(used), c.Budget))
	}
	return nil
}

func (s Sample) each(value func(*Outcome) float64) (values []float64) {
	for _, o := range s.Runs {
		values = append(values, value(o))
	}
	return values
}

// Values returns that of each run.
func (s Sample) Values() []float64 { return s.each(func(o *Outcome) float64 { return o.Value }) }

// Typical returns a run whose value is in the middle.
func (s Sample) Typical() *Outcome {
	return slices.SortedStableFunc(slices.Values(s.Runs), func(a, b *Outcome) int { return cmp.Compare(a.Value, b.Value) })[len(s.Runs)/2]
}

// Best returns a run that none beats.
func (c *Comparison) Best() *Outcome {
	return slices.MinFunc(c.runs(), func(a, b *Outcome) int { return cmp.Compare(c.sign()*a.Value, c.sign()*b.Value) })
}
