package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/text/textpage"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/host"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

func (p Program) checkCommand() *cobra.Command {
	var (
		stock  bool
		config string
		opts   host.Options
	)
	cmd := &cobra.Command{
		Use:   "check PATH",
		Short: "Check that a plugin keeps the contract that runs rely on",
		Long: `Check starts a plugin, and tries each operator on small problems. An operator must
return valid genomes and scores, leave its inputs untouched, and give the same answer
for the same seed in any order of calls. A failure shows a small input.

An algorithm or a model updates a few cells for several generations, in some of which they hear
few neighbours or none. A selection is given pools with ties, infeasible scores and several
objectives. A short search must not beat the optimum or the front that a problem states.`,
		Example: `  vicinity plugin check ./myplugin
  vicinity plugin check ./myplugin --config run.yaml`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var path string
			switch {
			case stock && len(args) == 0:
				var command []string
				if command, err = stockCommand(); err != nil {
					return err
				}
				path, opts.Args = command[0], command[1:]
			case !stock && len(args) == 1:
				path = catalog.PluginPath("", args[0])
			default:
				return errors.New("give the path of one plugin, or --stock")
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if err = check(ctx, path, config, p.Extension, opts); ctx.Err() != nil {
				return errInterrupted
			}
			return err
		},
	}
	cmd.Flags().StringVar(&config, "config", "", "also try the problem of the configuration `FILE`")
	cmd.Flags().BoolVar(&stock, "stock", false, "check the stock operators, and those of this program's extensions")
	cmd.Flags().DurationVar(&opts.Timeout, "call-timeout", plugintest.Timeout, callTimeoutUsage)
	return cmd
}

func check(ctx context.Context, path, config string, extension stock.Extension, opts host.Options) error {
	if opts.Timeout < 0 {
		return errNegativeTimeout
	}
	samples := sample.All()
	if config != "" {
		own, err := configSample(ctx, config, extension)
		if err != nil {
			return err
		}
		samples = append(samples, own)
	}
	opts.Log = func(line string) { logPlugin(filepath.Base(path), line) }
	p, err := host.Start(ctx, path, opts)
	if info, _ := os.Stat(path); err != nil && info != nil && !info.IsDir() {
		fmt.Println("FAIL  handshake")
		return failed(err)
	} else if err != nil {
		return err
	}
	defer p.Close()
	fmt.Printf("ok    handshake: %s\n", textpage.Counted(len(p.Specs()), "operator"))

	for _, s := range sample.Tours() {
		reads := func(spec operators.Spec) bool { return spec.Problem == s.Problem.Name }
		states := func(spec operators.Spec) bool { return spec.Name == s.Problem.Name }
		if slices.ContainsFunc(p.Specs(), reads) && !slices.ContainsFunc(p.Specs(), states) {
			samples = append(samples, s)
		}
	}

	failures := 0
	for _, v := range plugintest.Check(ctx, p, samples...) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if v.Err == nil {
			v.Err = job.CheckDefaults(v.Operator) // which a plugin's own test cannot, as it is built without the runtime
		}
		fmt.Println(v)
		if v.Err != nil {
			failures++
		}
		if errors.Is(v.Err, plugintest.ErrUntried) {
			fmt.Println("      --config FILE adds the problem of a configuration to the samples")
		}
	}
	if failures > 0 {
		return failed(fmt.Errorf("%d of %s failed the check%s", failures, textpage.Counted(len(p.Specs()), "operator"), p.LastWords()))
	}
	return nil
}

func configSample(ctx context.Context, path string, extension stock.Extension) (operators.Sample, error) {
	cfg, _, err := stock.Loader().Load(path)
	if err != nil {
		return operators.Sample{}, err
	}
	j := &job.Job{Config: cfg}
	defer j.Close()
	err = j.Prepare(ctx, job.Placement{Extension: extension, CallTimeout: callTimeout})
	return sample.Of("the problem of "+path, j.Problem()), err
}
