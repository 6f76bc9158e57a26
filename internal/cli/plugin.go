package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/catalog"
	"github.com/vicinity-evo/vicinity/internal/config"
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

var serveArgs = []string{"plugin", "serve"}

// stockCommand returns the command that serves the stock operators.
func stockCommand() ([]string, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, failed(fmt.Errorf("%w: %w", catalog.ErrStock, err))
	}
	return append([]string{self}, serveArgs...), nil
}

// logPlugin shows a line that a plugin printed, in place of any progress bar.
func logPlugin(name, line string) {
	clearLine := ""
	if stderrIsTerminal() {
		clearLine = eraseLine()
	}
	fmt.Fprintf(os.Stderr, "%s[%s] %s\n", clearLine, name, line)
}

func pluginFiles(paths []string) (files []config.File) {
	for _, path := range paths {
		files = append(files, config.File{Path: catalog.PluginPath("", path)})
	}
	return files
}
