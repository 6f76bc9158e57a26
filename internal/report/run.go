package report

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// The most that the heat maps of a page take, in bytes. The report of a simulation is mainly that.
const latticeBytes, filmBytes = 1_500_000, 6_000_000

// A run is what is known of one.
type run struct {
	result.Result
	history history.History
	web     *figure.Web      // of the history's lattice
	net     *network.Network // nil if it has none, or if that is gone
}

func (r run) kind() *problem.Kind { return stock.KindOf(r.Result) }

// Run writes the report of the run in a folder. It returns notes on what it had to leave out.
func Run(dir string) (notes []string, err error) {
	r, err := readRun(dir, math.Inf(1))
	if err != nil {
		return nil, err
	}
	if len(r.history.Frames) == 0 {
		return nil, fmt.Errorf("the run in %s finished no generation, so there is nothing to show", dir)
	}
	if note := r.readNetwork(dir); note != "" {
		notes = append(notes, note)
	}
	p := r.page(filmBytes)
	p.Sections[0].Notes = append(p.Sections[0].Notes, notes...)
	return notes, p.save(dir)
}

// readRun reads a folder as far as some evaluations pay for.
func readRun(dir string, evaluations float64) (r run, err error) {
	if r.Result, err = folder.Result(dir); err != nil {
		return r, err
	}
	if r.history, err = folder.History(dir, evaluations); err != nil {
		return r, err
	}
	err = folder.AddFrames(dir, &r.history)
	r.history.Frames = slices.DeleteFunc(r.history.Frames, func(f history.Frame) bool { return float64(f.Evaluations) > evaluations })
	if err == nil {
		r.web = figure.NewWeb(r.history.Lattice.Graph)
	}
	return r, err
}

// readNetwork returns a note if the run's network cannot be had.
func (r *run) readNetwork(dir string) (note string) {
	onNetwork := r.kind().Network
	if r.Network == nil || onNetwork == nil {
		return ""
	}
	cfg, _, err := stock.Loader().Load(filepath.Join(dir, folder.ConfigFile))
	if err == nil {
		r.net, err = onNetwork.Read(context.Background(), cfg)
	}
	if err != nil {
		return fmt.Sprintf("the network is not drawn: %v", err)
	}
	return ""
}

// page gives the cells of a simulation about so many bytes.
func (r run) page(filmSize int) page {
	if r.Model != "" {
		return r.simulationPage(filmSize)
	}
	s := &section{Notes: slices.Clone(r.Notes)}
	r.describe(s)
	s.addLattice("The cells", r, latticeBytes)
	s.add("lattice", "", s.Lattices[0].Heat.Snapshots())
	s.addNetwork("The network", r)
	var found [][]float64
	for _, solution := range r.Solutions {
		found = append(found, solution.Objectives)
	}
	s.addFronts("The solutions", r.Objectives, r.exact(), front{"found", found})
	r.addHistory(s)

	title := fmt.Sprintf("%s by %s on %s", r.Problem, r.Algorithm, r.Topology)
	if r.kind().Experiment != nil {
		title = r.Problem + " on " + r.Topology
	}
	return page{Title: title, Sections: []*section{s}}
}

func (r run) exact() [][]float64 {
	if r.Reference == nil {
		return nil
	}
	return r.Reference.Objectives
}

func (r run) describe(s *section) {
	if r.net != nil {
		s.fact("network", "%s, %s", filepath.Base(r.net.Name), r.Network.Size())
	}
	r.describeCells(s)
	if experiment := r.kind().Experiment; experiment != nil {
		s.fact("seed", "%d", r.Seed)
		for _, f := range experiment.Facts(r.Result) {
			s.fact(f.Name, "%s", f.Text)
		}
		return
	}
	s.fact("search", "%s, %s preset, seed %d; %d generations, %d evaluations", r.Algorithm, r.Preset, r.Seed, r.Generations, r.Evaluations)
	switch {
	case r.Nearest != nil:
		s.fact("answer", "nothing feasible; in the nearest miss, %s", strings.Join(r.Nearest.Breaks, "; "))
	case len(r.Solutions) == 1:
		s.fact("answer", "%s", r.values(r.Solutions[0]))
		if variables := r.Solutions[0].Variables; len(variables) > 0 {
			s.fact("variables", "%s", variables)
		}
	case len(r.Solutions) > 1:
		s.fact("answer", "%d solutions", len(r.Solutions))
	}
	if r.Gap != nil {
		answer := "exact"
		if r.Reference != nil && !r.Reference.Exact {
			answer = "given"
		}
		s.fact("gap", "%s to the %s answer", r.GapText(), answer)
	}
	if r.Digest != "" {
		s.fact("digest", "%s", r.Digest)
	}
}

func (r run) describeCells(s *section) {
	s.fact("topology", "%s: %s", r.Topology, result.Shape(r.Shape))
	s.fact("schedule", "%s", r.Conditions())
}

// values words the objectives of a solution.
func (r run) values(s result.Solution) string {
	var words []string
	for i, name := range r.Objectives {
		words = append(words, name+" "+result.Rounded(s.Objectives[i], 7))
	}
	return strings.Join(words, ", ")
}

func (s *section) addLattice(what string, r run, size int) {
	if len(r.history.Frames) == 0 {
		return
	}
	l := r.history.Lattice
	switch {
	case l.Graph != nil && l.Graph.Places != nil:
		what += ", at the coordinates of their nodes"
	case l.Graph != nil:
		what += ", placed by their links"
	case !l.Spatial:
		what += fmt.Sprintf(", in the order of their numbers and %d to a row", l.Columns)
	}
	if l.Stride > 1 {
		what += fmt.Sprintf("; one row and column in %d is shown", l.Stride)
	}
	what += ". Click one, or go to it with the arrow keys, to see its state."
	if len(l.Objectives) > 0 {
		what += " An objective is coloured by its rank, and the best that is shown is yellow. A lineage is named after the cell that founded it."
	}
	s.Lattices = append(s.Lattices, lattice{what, figure.NewHeat(l, r.web, r.history.Frames, r.kind().Maximised, size)})
}
