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
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vicinity-evo/vicinity/internal/disk"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
)

// doneFile is written last in the folder of a run that has reached its limit. It holds the
// fingerprint of the run's configuration.
const doneFile = "done"

// A Plan is what is left of a study to run.
type Plan struct {
	Runs, Done int
	Notes      []string

	place   job.Placement
	pending []replicate
}

type replicate struct {
	name, dir string
	config    job.Config
	exact     *job.Exact
}

// Plan checks each setting on each instance, and finds the runs that a folder does not have yet. It
// writes nothing. A finished run of another configuration is an error, unless it may be overwritten.
func (s *Study) Plan(ctx context.Context, dir string, place job.Placement, overwrite bool) (*Plan, error) {
	p := &Plan{place: place}
	for i := range s.Instances {
		in := &s.Instances[i]
		var objectives []string
		for k, setting := range s.Settings {
			name := fmt.Sprintf("instance %q, setting %q", in.Name, setting)
			j := &job.Job{Config: in.configs[k]}
			j.Config.Seed = in.Seeds[k][0]
			cfg, err := p.check(ctx, j)
			if err == nil {
				err = in.admit(j, objectives)
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			objectives = j.Objectives()

			exact := new(job.Exact)
			for _, cfg.Seed = range in.Seeds[k] {
				r := replicate{fmt.Sprintf("%s, seed %d", name, cfg.Seed), filepath.Join(dir, runDir(in.Name, setting, cfg.Seed)), cfg, exact}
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
	return p, nil
}

// check prepares and closes a job, and returns its configuration completed and pinned.
func (p *Plan) check(ctx context.Context, j *job.Job) (job.Config, error) {
	defer j.Close()
	place := p.place
	place.StockCommand = nil
	err := j.Prepare(ctx, place)
	for _, note := range j.Notes {
		if !slices.Contains(p.Notes, note) {
			p.Notes = append(p.Notes, note)
		}
	}
	if err != nil {
		return job.Config{}, err
	}
	return j.Config.Pinned()
}

// admit checks that a prepared job can be compared with the settings before it, which had the given
// objectives, and takes its limit into account.
func (in *Instance) admit(j *job.Job, objectives []string) error {
	limit := j.Config.Limits.Evaluations
	switch own := j.Objectives(); {
	case objectives != nil && (!slices.Equal(own, objectives) || j.Config.Problem != in.configs[0].Problem):
		return fmt.Errorf("its objectives are %q and those of the setting before it %q, so they cannot be compared; make it an instance", own, objectives)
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
	workers := cmp.Or(p.place.Workers, runtime.GOMAXPROCS(0))
	place := p.place
	place.Workers = max(workers/max(len(p.pending), 1), 1)
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	var mu sync.Mutex
	for _, r := range p.pending {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			if err := r.run(running, place); err != nil {
				return fmt.Errorf("%s: %w", r.name, err)
			}
			mu.Lock()
			defer mu.Unlock()
			p.Done++
			finished()
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

func (r replicate) run(ctx context.Context, place job.Placement) error {
	j := &job.Job{Config: r.config, Exact: r.exact}
	defer j.Close()
	if err := j.Prepare(ctx, place); err != nil {
		return err
	}
	done := filepath.Join(r.dir, doneFile)
	if err := os.RemoveAll(done); err != nil {
		return err
	}
	w, err := folder.Create(r.dir, j)
	if err != nil {
		return err
	}
	run, err := j.Run(ctx, job.Observer{Observe: w.Record, Census: true})
	if outErr := w.Finish(j.Result(run)); err != nil || outErr != nil {
		return errors.Join(j.Explain(err), outErr)
	}
	return disk.Write(done, disk.Bytes([]byte(r.config.Fingerprint())))
}
