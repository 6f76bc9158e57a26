// Package cli is the vicinity command: its flags, what it prints, and the files
// that it writes.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/internal/system/heap"
	"github.com/vicinity-evo/vicinity/internal/system/version"
)

// The exit statuses other than 0.
const (
	statusFailed      = 1
	statusUsage       = 2
	statusInfeasible  = 3
	statusInterrupted = 130
)

// A statusError gives an error an exit status other than statusUsage.
type statusError struct {
	status int
	error
}

func (e statusError) Unwrap() error { return e.error }

// failed marks an error, if there is one, as no fault of the user's input.
func failed(err error) error {
	if err == nil {
		return nil
	}
	return statusError{statusFailed, err}
}

var errInterrupted = statusError{statusInterrupted, errors.New("interrupted")}

// interruptible returns a context that ends when the user or the system asks
// the process to stop. A second request ends the process at once.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// A Program is the command with what a build adds to it.
type Program struct {
	Extension stock.Extension
	// Source is what a new Go plugin is built against.
	Source fs.FS
}

// Main runs the command with arguments that begin with the program's path, and returns its exit status.
func (p Program) Main(args []string) int {
	if !slices.Equal(args[1:], serveArgs) { // a plugin keeps little, and paces itself
		heap.Pace()
	}
	if err := p.Extension.Check(); err != nil {
		fmt.Fprintln(os.Stderr, "vicinity:", err)
		return statusFailed
	}
	err := p.rootCommand(args[0], args[1:]).ExecuteContext(context.Background())
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "vicinity:", err)
	if e, ok := errors.AsType[statusError](err); ok {
		return e.status
	}
	return statusUsage
}

// Commands returns the root of the program's commands, for the manual to describe.
func (p Program) Commands() *cobra.Command { return p.rootCommand("vicinity", nil) }

func (p Program) rootCommand(path string, args []string) *cobra.Command {
	name := "vicinity"
	if !p.Extension.Empty() { // a shell must complete this program, and not the stock one
		name = strings.TrimSuffix(filepath.Base(path), ".exe")
	}
	root := &cobra.Command{
		Use:   name,
		Short: "Decentralised evolution",
		Long: `Vicinity solves problems, and runs simulations, with a population of actors that talk
only to their neighbours. Try "vicinity design", which solves a built-in example.`,
		Example: `  vicinity design
  vicinity route roads.csv --from A --to B --minimize time
  vicinity simulate wolf-sheep --watch --paused
  vicinity takeover --topology ring:64`,
		Version:       "unknown", // until it is asked for, since that may take a checksum
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %q", err, cmd.CommandPath()+" --help")
	})
	root.AddCommand(p.problemCommands()...)
	root.AddCommand(p.solveCommand(), p.simulateCommand(), p.listCommand(), p.runCommand(), p.resumeCommand(), p.studyCommand(), p.pluginCommand(), p.hostCommand())
	root.AddCommand(reportCommand(), inspectCommand(), generateCommand(), credentialsCommand())
	cobra.AddTemplateFunc("version", version.String)
	root.SetVersionTemplate("vicinity {{version}}\n")
	root.InitDefaultCompletionCmd(args...)
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = fmt.Sprintf("  source <(%s completion bash)", name)
	}
	addCompletions(root, p.choices())
	root.SetArgs(args)
	return root
}

// group returns a command that only holds others. Cobra would answer a misspelt
// one with help and exit status 0.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{
		Use:                use,
		Short:              short,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			var names []string
			for _, sub := range commands {
				if !sub.Hidden {
					names = append(names, sub.Name())
				}
			}
			return fmt.Errorf("%s has no command %q, only %q", use, args[0], names)
		},
	}
	for _, sub := range commands {
		if first, _, _ := strings.Cut(sub.Example, "\n"); !sub.Hidden {
			cmd.Example = strings.TrimPrefix(cmd.Example+"\n"+first, "\n")
		}
	}
	cmd.AddCommand(commands...)
	return cmd
}
