package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/report"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/internal/text/wholeflag"
	"github.com/vicinity-evo/vicinity/runtime"
)

func (p Program) resumeCommand() *cobra.Command {
	f := p.runFlags()
	f.resuming = true
	cmd := &cobra.Command{
		Use:   "resume DIR",
		Short: "Go on with a run from its last checkpoint, or extend it",
		Long: `Resume takes up the run in a folder that --out wrote, however that ended. The digest, the
solutions and the history are those of a run that was never stopped, on any workers or hosts.
A limit replaces the run's own, and counts from the start of the run. If the folder has a
report, it is written afresh.`,
		Example: `  vicinity resume run
  vicinity resume run --generations 2000`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return fmt.Errorf("resume takes one folder, not %d; see \"vicinity resume --help\"", len(args))
			}
			f.out, f.configFile = args[0], filepath.Join(args[0], folder.ConfigFile)
			switch {
			case disk.Exists(filepath.Join(f.out, folder.StudyFile)):
				return fmt.Errorf("%s holds a study; give its study command again to continue it", f.out)
			case !disk.Exists(f.configFile) || !disk.Exists(filepath.Join(f.out, ".lock")) && !disk.Exists(filepath.Join(f.out, folder.HistoryFile)):
				return fmt.Errorf("%s holds no run; give a folder that --out has written", f.out)
			}
			if err := cmp.Or(f.complete(cmd.Flags()), f.lock.Take(f.out)); err != nil {
				return err
			}
			cfg, _, err := stock.Loader().Load(f.configFile)
			if err != nil {
				return err
			}
			f.newLimits = f.config.Limits.Or(cfg.Limits) != cfg.Limits
			f.override(cfg, cmd.Flags())
			return execute(cmd.Context(), f)
		},
	}
	fs, l := cmd.Flags(), &f.config.Limits
	fs.SortFlags = false
	fs.Var(wholeflag.Count(&l.Generations), "generations", "stop after `N` generations in all")
	fs.Var(wholeflag.Count(&l.Evaluations), "evaluations", "stop with the generation that reaches `N` evaluations in all")
	fs.DurationVar(&l.Time, "time", 0, "stop with the generation that reaches the time `D` in all")
	f.registerEnds(fs)
	f.registerOnError(fs)
	fs.StringArrayVar(&f.plugins, "plugin", nil, "the `PATH` of a plugin of the run that has moved; repeatable")
	f.registerPlacement(fs)
	f.registerHosts(fs)
	f.registerOutput(fs)
	f.registerExport(fs)
	return cmd
}

// resumable adds to an error how the run can go on.
func (f *runFlags) resumable(err error) error {
	args := f.out
	for _, path := range f.exports {
		if f.config.Model != "" && hasExtension(path, ".csv") {
			args += " --export " + path
		}
	}
	return fmt.Errorf("%w; \"vicinity resume %s\" goes on from generation %d", err, args, folder.LastGeneration(f.out))
}

// findCheckpoint returns the one that a prepared job goes on from, or nil if it starts anew.
func (f *runFlags) findCheckpoint(j *job.Job) (*folder.Checkpoint, error) {
	if !f.resuming {
		return nil, nil
	}
	c, warnings, err := folder.Latest(f.out, j)
	for _, w := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", w)
	}
	if c == nil {
		if err == nil {
			printNotes([]string{f.out + " has no checkpoint, so the run starts again"})
		}
		return nil, err
	}
	if s, l := c.State, j.Config.Limits; f.newLimits && (l.Generations > 0 && l.Generations < s.Number || l.Evaluations > 0 && l.Evaluations < s.Evaluations) {
		return nil, fmt.Errorf("the run has had %s and %s already; give a higher limit, or repeat it with \"vicinity run %s\"",
			textpage.Counted(s.Number, "generation"), textpage.Counted(s.Evaluations, "evaluation"), f.configFile)
	}
	printNotes([]string{fmt.Sprintf("going on from generation %d", c.State.Number)})
	f.saveEvery = cmp.Or(f.saveEvery, c.Every)
	return c, nil
}

// A reportRenewer writes the report of a resumed run afresh, however the run ends. It reads the folder,
// so it must finish after the folder's own recorder.
type reportRenewer struct{ dir string }

func (reportRenewer) Record(runtime.Generation) error { return nil }

// Finish only warns if it fails, since the run itself is kept, and the next resume tries again.
func (r reportRenewer) Finish(result.Result) error {
	page := filepath.Join(r.dir, folder.ReportFile)
	notes, err := report.Run(r.dir)
	if err != nil {
		fmt.Fprintf(os.Stderr, "warning: %s and its figures could not be written afresh: %v\n", page, err)
		return nil
	}
	printNotes(append(notes, page+" and its figures are written afresh"))
	return nil
}
