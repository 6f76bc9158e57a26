package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/report"
	"github.com/vicinity-evo/vicinity/internal/study"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators/network"
)

func (p Program) studyCommand() *cobra.Command {
	f := p.runFlags()
	cmd := &cobra.Command{
		Use:   "study STUDY.yaml --out DIR",
		Short: "Run a grid of settings, instances and seeds, and compare the settings",
		Long: `Study runs every setting on every instance with many seeds, and compares them at equal
evaluations. It writes tables as CSV, Markdown and LaTeX, logs for IOHanalyzer and
IOHinspector, figures, and report.html. Given the same folder again, it does only the runs
that are missing.

STUDY.yaml is a configuration, as for "vicinity run", with more keys. This is a whole one:

  problem: route
  preset: paper
  limits: {evaluations: 5000}
  seeds: 30
  grid:
    topology: [torus:10x10, complete:100]

A study of a model plots each measure against the numbers in its grid:

  model: sir
  grid:
    set.model.infection: [0.1, 0.2, 0.3]`,
		Example: `  vicinity study topologies.yaml --out topologies`,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) != 1:
				return fmt.Errorf("study takes the path of one file, not %d; see \"vicinity study --help\"", len(args))
			case f.out == "":
				return errors.New("--out is missing; give the folder for the study's runs and tables")
			}
			if err := f.completePlacement(); err != nil {
				return err
			}
			s, err := study.Load(args[0])
			if err != nil {
				return err
			}
			defer f.lock.Release()
			if err := runStudy(cmd.Context(), s, f); err != nil {
				return err
			}
			return analyse(s, f.out)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&f.out, "out", "", "keep the runs, the tables and the report in `DIR`")
	fs.BoolVar(&f.overwrite, "overwrite", false, "do every run again, and write into a folder that holds something else")
	f.registerPlacement(fs)
	f.registerHosts(fs)
	return cmd
}

func runStudy(ctx context.Context, s *study.Study, f *runFlags) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	disconnect, err := f.connect(ctx)
	if err != nil {
		return err
	}
	defer disconnect()
	plan, err := s.Plan(ctx, f.out, f.place, f.overwrite)
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case errors.Is(err, network.ErrUnreachable):
		return statusError{statusInfeasible, err}
	case err != nil:
		return err
	}
	if err := s.Begin(f.out, &f.lock); err != nil {
		return err
	}
	printNotes(plan.Notes)
	if plan.Done > 0 {
		printNotes([]string{fmt.Sprintf("%s has %d of the %s already", f.out, plan.Done, textpage.Counted(plan.Runs, "run"))})
	}

	terminal := io.Discard
	if stderrIsTerminal() {
		terminal = os.Stderr
	}
	bar := progressbar.NewOptions(plan.Runs, progressbar.OptionSetWriter(terminal), progressbar.OptionSetWidth(20), progressbar.OptionShowCount())
	show := func() { _ = bar.Set(plan.Done) } // a terminal that cannot be drawn on is no reason to stop
	show()
	err = plan.Run(ctx, show)
	fmt.Fprint(terminal, eraseLine())
	printNotes(plan.Remarks)

	kept := fmt.Sprintf("%d of %s are done, and the same command continues the study", plan.Done, textpage.Counted(plan.Runs, "run"))
	if f.overwrite {
		kept += ", without --overwrite"
	}
	switch {
	case ctx.Err() != nil:
		return statusError{statusInterrupted, errors.New("interrupted; " + kept)}
	case err != nil:
		return failed(fmt.Errorf("%w\n%s", err, kept))
	}
	return nil
}

// analyse writes the tables and the report of a study whose runs are done, and prints the summaries.
func analyse(s *study.Study, dir string) error {
	if s.Models {
		return analyseSweep(s, dir)
	}
	a, err := s.Analyse(dir)
	if err != nil {
		return err
	}
	if err := errors.Join(a.Write(dir), report.Study(dir, a)); err != nil {
		return failed(err)
	}
	for _, c := range a.Comparisons {
		tables := c.Tables()
		if len(a.Settings) > 4 {
			tables = tables[:1] // the pairs are too many for a screen
		}
		printTables(tables...)
		printNotes(c.Notes)
	}
	_, err = fmt.Println(filepath.Join(dir, folder.ReportFile))
	return failed(err)
}

func analyseSweep(s *study.Study, dir string) error {
	sweep, err := s.Sweep(dir)
	if err != nil {
		return err
	}
	if err := errors.Join(sweep.Write(dir), report.Sweep(dir, sweep)); err != nil {
		return failed(err)
	}
	for _, r := range sweep.Responses {
		printTables(r.Table())
		printNotes(r.Notes)
	}
	_, err = fmt.Println(filepath.Join(dir, folder.ReportFile))
	return failed(err)
}

func printTables(tables ...table.Table) {
	for _, t := range tables {
		var p textpage.Page
		p.Words("", "", strings.Fields(t.Caption))
		fmt.Printf("%s\n%s\n", p.String(), t.Plain())
	}
}

func reportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "report DIR",
		Short: "Write the report of a run or a study, as a page and as figures",
		Long: `Report writes DIR/report.html, which works offline, and each of its figures as SVG and PNG
in DIR/figures. DIR is what --out named, or one of the runs in a study's folder.`,
		Example: `  vicinity route --out run && vicinity report run`,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("report takes one folder, not %d; see \"vicinity report --help\"", len(args))
			}
			dir := args[0]
			switch has := func(name string) bool { return disk.Exists(filepath.Join(dir, name)) }; {
			case has(folder.StudyFile):
				s, err := study.Open(dir)
				if err != nil {
					return err
				}
				return analyse(s, dir)
			case !has(folder.ResultFile) && has(folder.HistoryFile):
				return fmt.Errorf("the run in %s has not ended, or was killed; wait for it, or finish it with \"vicinity resume\"", dir)
			case !has(folder.ResultFile):
				return fmt.Errorf("%s holds no run and no study; give a folder that --out has written", dir)
			}
			notes, err := report.Run(dir)
			if err != nil {
				return err
			}
			printNotes(notes)
			_, err = fmt.Println(filepath.Join(dir, folder.ReportFile))
			return failed(err)
		},
	}
}
