package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/scaffold"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
)

func (p Program) pluginCommand() *cobra.Command {
	serve := &cobra.Command{
		Use:    "serve",
		Short:  "Serve this program's operators to the vicinity that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(*cobra.Command, []string) { plugins.Serve(p.Extension.AllOperators()...) },
	}
	return group("plugin", "Write, check and list operator plugins", newCommand(p.Source), p.checkCommand(), p.pluginListCommand(), serve)
}

// stockCommand returns the command that serves the stock operators.
func stockCommand() ([]string, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, failed(fmt.Errorf("%w: %w", catalog.ErrStock, err))
	}
	return []string{self, "plugin", "serve"}, nil
}

// logPlugin shows a line that a plugin printed, in place of any progress bar.
func logPlugin(name, line string) {
	clearLine := ""
	if stderrIsTerminal() {
		clearLine = eraseLine()
	}
	fmt.Fprintf(os.Stderr, "%s[%s] %s\n", clearLine, name, line)
}

func newCommand(source fs.FS) *cobra.Command {
	p := scaffold.Plugin{Source: source}
	cmd := &cobra.Command{
		Use:   "new DIR --kind crossover|mutation|fitness --name NAME",
		Short: "Write a small plugin that works as it is, with a test and a README",
		Example: `  vicinity plugin new wander --kind mutation --name wander
  cd wander && go build && vicinity route --plugin ./wander --mutation wander`,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New(`give one folder to write to; see "vicinity plugin new --help"`)
			}
			if slices.ContainsFunc(stock.Operators().Specs(), func(s operators.Spec) bool { return s.Name == p.Name }) {
				return fmt.Errorf("--name: a stock operator is named %q; choose another name", p.Name)
			}
			if err := p.Write(args[0]); err != nil {
				return err
			}
			edit, build := "main.go", "  go build\n"
			if p.Lang == "python" {
				edit, build = p.Program(), ""
			}
			_, err := fmt.Printf("The %s is in %s. To run it, in %s:\n%s  vicinity route --plugin ./%s --%[1]s %[6]s\n", p.Kind, edit, args[0], build, p.Program(), p.Name)
			return failed(err)
		},
	}
	fs := cmd.Flags()
	fs.SortFlags = false
	fs.StringVar(&p.Kind, "kind", "", "the `KIND` of operator: crossover, mutation or fitness")
	fs.StringVar(&p.Name, "name", "", "the `NAME` that runs choose it by")
	fs.StringVar(&p.Lang, "lang", "go", "the `LANGUAGE`: go or python")
	return cmd
}

func pluginFiles(paths []string) (files []config.File) {
	for _, path := range paths {
		files = append(files, config.File{Path: catalog.PluginPath("", path)})
	}
	return files
}
