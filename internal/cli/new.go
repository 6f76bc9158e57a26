package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/internal/cli/scaffold"
	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators"
)

func newCommand(source fs.FS) *cobra.Command {
	var p scaffold.Plugin
	cmd := &cobra.Command{
		Use:   "new DIR --kind KIND --name NAME",
		Short: "Write a small plugin that works as it is, with a test and a README",
		Example: `  vicinity plugin new wander --kind mutation --name wander
  cd wander && go build && vicinity route --plugin ./wander --mutation wander
  vicinity plugin new climb --kind algorithm --name climb --lang python`,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New(`give one folder to write to; see "vicinity plugin new --help"`)
			}
			if what := stockNamesake(p); what != "" {
				return fmt.Errorf("--name: a stock %s is named %q; choose another name", what, p.Name)
			}
			p.Encoding = cmp.Or(p.Encoding, scaffold.DefaultEncoding(p.Kind))
			if err := p.Write(args[0], source); err != nil {
				return err
			}
			edit, build := "main.go", "  go build\n"
			if p.Lang == "python" {
				edit, build = p.Program(), ""
			}
			_, err := fmt.Printf("The %s is in %s. To run it, in %s:\n%s  %s\n", p.Kind, edit, args[0], build, p.Command())
			return failed(err)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&p.Kind, "kind", "", "the `KIND` of operator: "+strings.Join(scaffold.Kinds, ", "))
	flags.StringVar(&p.Name, "name", "", "the `NAME` that runs choose it by")
	flags.StringVar(&p.Encoding, "encoding", "", "the `GENOMES`: "+strings.Join(scaffold.Encodings, ", ")+" (default route; reals for a problem or an algorithm)")
	flags.StringVar(&p.Lang, "lang", "go", "the `LANGUAGE`: go or python")
	return cmd
}

// stockNamesake says what a run would take the plugin's name for, if anything.
func stockNamesake(p scaffold.Plugin) string {
	switch {
	case p.Kind == "model": // which has names of its own, and takes the place of a stock one
	case slices.ContainsFunc(stock.Operators().Specs(), func(s operators.Spec) bool { return s.Name == p.Name && !stock.GivesWay(s.Name) }):
		return "operator"
	case p.Kind == "algorithm" && !stock.AlgorithmGivesWay(p.Name):
		return "algorithm"
	case p.Kind == "problem" && !stock.ProblemGivesWay(p.Name):
		return "problem"
	}
	return ""
}
