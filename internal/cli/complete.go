package cli

import (
	"github.com/spf13/cobra"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// addCompletions lets a shell complete the values of the flags that have few, in a command and those below it.
func addCompletions(cmd *cobra.Command) {
	var schedules []string
	for _, s := range agents.Schedules() {
		schedules = append(schedules, string(s))
	}
	choices := map[string][]string{
		"preset": {"tuned", "paper"}, "algorithm": {"maga", "mospea", "priga", "mampc"}, "schedule": schedules,
		"format": network.Formats(), "zero": {"link", "none"}, "coordinates": {"degrees", "plane"}, "unplaced": {"close", "estimate"}, "missing": {"close"},
		"kind": {"crossover", "mutation", "fitness"}, "lang": {"go", "python"},
	}
	offerChoices(cmd, choices)
	for _, sub := range cmd.Commands() {
		addCompletions(sub)
	}
}

// offerChoices gives the values, by name, to those of the flags that a command has.
func offerChoices(cmd *cobra.Command, choices map[string][]string) {
	for name, values := range choices {
		if cmd.Flags().Lookup(name) != nil {
			_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // the flag exists, and a problem's own choices are kept
		}
	}
}
