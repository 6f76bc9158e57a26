package cli

import (
	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// choices returns the values that a shell offers, by flag. They include the names that the program has,
// but none of a plugin's, since a completion must start nothing.
func (p Program) choices() map[string][]string {
	choices := map[string][]string{
		"preset": {"tuned", "paper"}, "format": network.Formats(), "zero": {"link", "none"},
		"coordinates": {"degrees", "plane"}, "unplaced": {"close", "estimate"}, "missing": {"close"},
	}
	for _, s := range agents.Schedules() {
		choices["schedule"] = append(choices["schedule"], string(s))
	}
	for _, d := range p.Extension.AllAlgorithms() {
		choices["algorithm"] = append(choices["algorithm"], d.Name)
	}
	// The flag of a role is named after the kind of its operator.
	for _, spec := range p.Extension.AllOperators().Specs() {
		choices[string(spec.Kind)] = append(choices[string(spec.Kind)], spec.Name)
	}
	choices[agents.RoleCompetition] = choices[string(operators.KindCrossover)]
	return choices
}

// addCompletions offers the choices in a command and those below it.
func addCompletions(cmd *cobra.Command, choices map[string][]string) {
	offerChoices(cmd, choices)
	for _, sub := range cmd.Commands() {
		addCompletions(sub, choices)
	}
}

// offerChoices gives the values, by name, to those of the flags that a command has.
func offerChoices(cmd *cobra.Command, choices map[string][]string) {
	for name, values := range choices {
		if cmd.Flags().Lookup(name) != nil {
			_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // the flag exists, and a command's own choices are kept
		}
	}
}
