package vicinity

import (
	"context"
	"errors"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/report"
	"github.com/vicinity-evo/vicinity/internal/study"
)

// A Sample is the runs of one setting of a study on one instance.
type Sample struct {
	Instance, Setting string
	// Measure names the value by which the study compares runs, such as the objective. A study of a model has a
	// sample for each of its measures, without the runs in which that has no value.
	Measure string
	Values  []float64 // by seed
}

// Study does the runs of a study's YAML file that opts.Out does not have yet, and writes the tables and the report
// there, as the command does. After an error, the same call goes on with the study.
func Study(ctx context.Context, path string, opts Options) ([]Sample, error) {
	if opts.Out == "" {
		return nil, errors.New("the options have no Out; give the folder for the study's runs and tables")
	}
	place, err := opts.placement()
	if err != nil {
		return nil, err
	}
	s, err := study.Load(path)
	if err != nil {
		return nil, err
	}
	plan, err := s.Plan(ctx, opts.Out, place, opts.Overwrite)
	if err != nil {
		return nil, err
	}

	var lock folder.Lock
	defer lock.Release()
	if err := s.Begin(opts.Out, &lock); err != nil {
		return nil, err
	}
	if err := plan.Run(ctx, func() {}); err != nil {
		return nil, err
	}
	if s.Models {
		return sweep(s, opts.Out)
	}
	analysis, err := s.Analyse(opts.Out)
	if err != nil {
		return nil, err
	}

	var samples []Sample
	for _, c := range analysis.Comparisons {
		for _, sample := range c.Samples {
			samples = append(samples, Sample{Instance: c.Instance, Setting: sample.Setting, Measure: c.Measure, Values: sample.Values()})
		}
	}
	return samples, errors.Join(analysis.Write(opts.Out), report.Study(opts.Out, analysis))
}

func sweep(s *study.Study, dir string) ([]Sample, error) {
	swept, err := s.Sweep(dir)
	if err != nil {
		return nil, err
	}
	var samples []Sample
	for _, r := range swept.Responses {
		for _, p := range r.Points {
			for i, name := range r.Measures {
				samples = append(samples, Sample{Instance: r.Instance, Setting: p.Setting, Measure: name, Values: p.Values(i)})
			}
		}
	}
	return samples, errors.Join(swept.Write(dir), report.Sweep(dir, swept))
}
