package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/cli/export"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
)

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

func isAnimation(path string) bool { return hasExtension(path, ".gif") }

func isStateLog(path string, j *job.Job) bool {
	return j.Simulation() != nil && hasExtension(path, ".csv")
}

// newExporter finds before the run what could stop an export. It writes to no file.
func (f *runFlags) newExporter(path string, j *job.Job, from *folder.Checkpoint, needed []string) (recorder, error) {
	exporter, notes, err := f.exporterFor(path, j)
	switch info, _ := os.Stat(path); {
	case err != nil:
	case slices.ContainsFunc(needed, func(other string) bool { return other != "" && disk.Same(path, other) }):
		err = fmt.Errorf("the run needs %s for something else; choose another file", path)
	case info != nil && info.IsDir():
		err = fmt.Errorf("%s is a folder; choose a file", path)
	case info != nil && !f.overwrite && from != nil && isStateLog(path, j):
		exporter, err = continueStates(path, j.Simulation(), from.State.Generation)
	case info != nil && !f.overwrite:
		err = fmt.Errorf("%s exists; choose another file, or give --overwrite", path)
	default:
		if err = os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			err = errors.Join(err, errors.New("choose a file that you can write to"))
		}
	}
	if err != nil {
		return nil, fmt.Errorf("--export: %w", err)
	}
	printNotes(notes)
	return exporter, nil
}

func (f *runFlags) exporterFor(path string, j *job.Job) (_ recorder, notes []string, err error) {
	switch {
	case isAnimation(path):
		a, err := newAnimator(path, j, f.colourBy)
		return a, nil, err
	case j.Simulation() == nil:
		write, notes, err := export.For(path, j.Network)
		return &solutionExporter{path, j.Network, write}, notes, err
	case isStateLog(path, j):
		return &stateExporter{path: path, simulation: j.Simulation()}, nil, nil
	}
	return nil, nil, fmt.Errorf("the name %q does not tell the format; end it in .gif for an animation, or in .csv for the states", path)
}

// A solutionExporter writes the solutions to a file at the end of a run.
type solutionExporter struct {
	path  string
	net   *network.Network
	write export.Writer
}

func (*solutionExporter) Record(runtime.Generation) error { return nil }

// Finish leaves the file as it was if there is no solution.
func (e *solutionExporter) Finish(r result.Result) error {
	if len(r.Solutions) == 0 {
		return nil
	}
	return disk.Write(e.path, func(w io.Writer) error { return e.write(w, e.net, r) })
}

// A stateExporter writes the cells of each generation as it comes.
type stateExporter struct {
	path       string
	simulation *simulation.Simulation
	kept       int64        // how much of the file a resumed run goes on from
	file       *disk.Stream // nil before the first generation
	log        simulation.Log
}

// continueStates returns the exporter that adds to what a run has written up to a generation.
func continueStates(path string, s *simulation.Simulation, g runtime.Generation) (*stateExporter, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	size, ok := s.LogSize(file, g)
	if !ok {
		return nil, fmt.Errorf("%s does not have this run's generation %d to go on from; choose another file", path, g.Number)
	}
	return &stateExporter{path: path, simulation: s, kept: size}, nil
}

func (e *stateExporter) Record(g runtime.Generation) error {
	if e.file == nil {
		if err := e.open(); err != nil {
			return fmt.Errorf("--export: %w; choose a file that you can write to", err)
		}
	}
	// Flushed, so that the file has each generation that a checkpoint has.
	return cmp.Or(e.log.Record(g), e.file.Flush())
}

func (e *stateExporter) open() (err error) {
	var file disk.Stream
	if e.kept > 0 {
		file, err = disk.Reopen(e.path, e.kept)
		e.log = e.simulation.ContinueLog(file)
	} else {
		file, err = disk.Create(e.path)
		e.log = e.simulation.NewLog(file)
	}
	if err == nil {
		e.file = &file
	}
	return err
}

func (e *stateExporter) Finish(result.Result) error {
	if e.file == nil {
		return nil
	}
	return e.file.Close()
}

// An animator writes a film of the cells at the end of a run.
type animator struct {
	path      string
	film      *history.Film
	layer     int
	maximised []bool
}

func newAnimator(path string, j *job.Job, colourBy string) (*animator, error) {
	a := &animator{path: path, film: history.NewFilm(j), maximised: j.Kind().Maximised}
	names := a.film.Lattice().Layers()
	if colourBy != "" {
		a.layer = slices.Index(names, colourBy)
	}
	if a.layer < 0 {
		return nil, suggest.Unknown("--colour-by", "field", colourBy, names)
	}
	return a, nil
}

func (a *animator) Record(g runtime.Generation) error {
	a.film.Record(g)
	return nil
}

// Finish leaves the file as it was if there has been no generation.
func (a *animator) Finish(result.Result) error {
	frames, l := a.film.Frames(), a.film.Lattice()
	if len(frames) == 0 {
		return nil
	}
	if l.Stride > 1 {
		printNotes([]string{fmt.Sprintf("%s shows one row and column of cells in %d", a.path, l.Stride)})
	}
	heat := figure.NewHeat(l, figure.NewWeb(l.Graph), frames, a.maximised, math.MaxInt)
	return disk.Write(a.path, func(w io.Writer) error { return heat.WriteGIF(w, a.layer) })
}
