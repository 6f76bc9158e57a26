package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// doneFile is written last in the folder of a run that has reached its limit. It holds the
// fingerprint of the run's configuration.
const doneFile = "done"

// A Plan is what is left of a study to run.
type Plan struct {
	Runs, Done int
	Notes      []string
	// Remarks are on the runs that [Plan.Run] has done, at most one run of each setting.
	Remarks []string

	place   job.Placement
	pending []replicate
	plugins []catalog.Asked // of all settings
}

type replicate struct {
	name, dir string
	setting   string
	config    config.Config
	exact     *job.Exact
}

// Plan checks each setting on each instance, and finds the runs that a folder does not have yet. It
// writes nothing. A finished run of another configuration is an error, unless it may be overwritten.
func (s *Study) Plan(ctx context.Context, dir string, place job.Placement, overwrite bool) (*Plan, error) {
	for _, name := range outputs {
		if !overwrite && !disk.Exists(filepath.Join(dir, folder.StudyFile)) && disk.Exists(filepath.Join(dir, name)) {
			return nil, fmt.Errorf("--out: %s holds no study, but already has a %s; choose another folder, or give --overwrite", dir, name)
		}
	}
	p := &Plan{place: place}
	for i := range s.Instances {
		in := &s.Instances[i]
		var first *job.Job
		exact := new(job.Exact) // all settings solve one problem
		for k, setting := range s.Settings {
			name := fmt.Sprintf("instance %q, setting %q", in.Name, setting)
			j := &job.Job{Config: in.configs[k], Exact: exact}
			j.Config.Seed = in.Seeds[k][0]
			if earlier, err := folder.Result(filepath.Join(dir, runDir(in.Name, setting, j.Config.Seed))); err == nil && !overwrite {
				// The default may have changed since the study began.
				j.Config.Algorithm = cmp.Or(j.Config.Algorithm, earlier.Algorithm)
			}
			cfg, err := p.check(ctx, j)
			if err == nil {
				err = in.admit(j, first)
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			first = cmp.Or(first, j)

			for _, cfg.Seed = range in.Seeds[k] {
				r := replicate{fmt.Sprintf("%s, seed %d", name, cfg.Seed), filepath.Join(dir, runDir(in.Name, setting, cfg.Seed)), setting, cfg, exact}
				switch done, err := os.ReadFile(filepath.Join(r.dir, doneFile)); {
				case err != nil || overwrite:
					p.pending = append(p.pending, r)
				case string(done) != cfg.Fingerprint():
					return nil, fmt.Errorf("--out: %s has runs of %s with another configuration or other files; "+
						"rename the setting, choose another folder, or give --overwrite to run all again", dir, name)
				default:
					p.Done++
				}
				p.Runs++
			}
		}
	}
	p.Notes = append(p.Notes, catalog.Unused(p.plugins)...)
	if slices.ContainsFunc(p.pending, func(r replicate) bool { return folder.HasReport(r.dir) }) {
		p.Notes = append(p.Notes, `runs that are done again lose their own reports; "vicinity report" writes that of a run afresh`)
	}
	return p, nil
}

// Begin locks the study's folder, and lists the runs in it.
func (s *Study) Begin(dir string, lock *folder.Lock) error {
	if err := lock.Take(dir); err != nil {
		return err
	}
	if err := disk.Write(filepath.Join(dir, folder.StudyFile), disk.JSON(s)); err != nil {
		return fmt.Errorf("--out: %w; choose a folder that you can write to", err)
	}
	return nil
}

// check prepares and closes a job, and returns its configuration completed and pinned.
func (p *Plan) check(ctx context.Context, j *job.Job) (config.Config, error) {
	defer j.Close()
	place := p.place
	place.StockCommand = nil
	err := j.Prepare(ctx, place)
	p.plugins = append(p.plugins, j.AskedPlugins()...)
	notes := slices.Concat(j.Notes, j.Remarks)
	if err == nil {
		if doubt := j.Doubt(); doubt != "" {
			notes = append(notes, doubt)
		}
	}
	for _, note := range notes {
		if !slices.Contains(p.Notes, note) {
			p.Notes = append(p.Notes, note)
		}
	}
	if err == nil {
		j.Config, err = j.Config.Pinned()
	}
	return j.Config, err
}

// admit checks that a prepared job can be compared with that of the first setting, and takes its
// limit into account.
func (in *Instance) admit(j, first *job.Job) error {
	limit := j.Config.Limits.Evaluations
	switch own := j.Objectives(); {
	case first != nil && (!slices.Equal(own, first.Objectives()) || j.Config.ProblemFingerprint() != first.Config.ProblemFingerprint()):
		return errors.New("it solves another problem than the first setting, so they cannot be compared; make it an instance")
	case len(own) > 1 && in.Target != nil:
		return errors.New("a target is a value of one objective; for several, give only a tolerance on the hypervolume")
	case limit > 0 && limit < j.Topology().Len():
		return fmt.Errorf("its first %d individuals alone take more than the limit of %d evaluations; raise it", j.Topology().Len(), limit)
	case limit > 0:
		in.Evaluations = min(cmp.Or(in.Evaluations, limit), limit)
	}
	return nil
}

// Run does the runs side by side until one fails, and calls finished after each, one call at a time.
func (p *Plan) Run(ctx context.Context, finished func()) error {
	var repeatable, free []replicate
	for _, r := range p.pending {
		if err := os.RemoveAll(filepath.Join(r.dir, doneFile)); err != nil {
			return err
		}
		if r.config.Schedule == agents.Free {
			free = append(free, r)
		} else {
			repeatable = append(repeatable, r)
		}
	}
	if p.place.Hosts != nil { // which serve one run at a time
		return p.runAll(ctx, p.pending, 1, 1, finished)
	}
	workers := cmp.Or(p.place.Workers, runtime.GOMAXPROCS(0))
	if err := p.runAll(ctx, repeatable, workers, max(workers/max(len(repeatable), 1), 1), finished); err != nil {
		return err
	}
	// With one worker, free cells would only take turns.
	return p.runAll(ctx, free, 1, workers, finished)
}

func (p *Plan) runAll(ctx context.Context, runs []replicate, atOnce, workers int, finished func()) error {
	place := p.place
	place.Workers = workers
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	var mu sync.Mutex
	remarked := make(map[string]bool) // by setting
	for _, r := range runs {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			remarks, err := r.run(running, place)
			if err != nil {
				return fmt.Errorf("%s: %w", r.name, err)
			}
			mu.Lock()
			defer mu.Unlock()
			if len(remarks) > 0 && !remarked[r.setting] {
				remarked[r.setting] = true
				p.Remarks = append(p.Remarks, r.name+": "+strings.Join(remarks, "; and "))
			}
			p.Done++
			finished()
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// run returns the remarks on the run itself.
func (r replicate) run(ctx context.Context, place job.Placement) (remarks []string, err error) {
	j := &job.Job{Config: r.config, Exact: r.exact}
	defer j.Close()
	if err := j.Prepare(ctx, place); err != nil {
		return nil, err
	}
	j.Remarks = nil // which the plan has noted
	w, err := folder.Create(r.dir, j)
	if err != nil {
		return nil, err
	}
	run, err := j.Run(ctx, job.Observer{Observe: w.Record, Census: true})
	if outErr := w.Finish(j.Result(run)); err != nil || outErr != nil {
		return nil, errors.Join(j.Explain(err), outErr)
	}
	return j.Remarks, disk.Write(filepath.Join(r.dir, doneFile), disk.Bytes([]byte(r.config.Fingerprint())))
}
