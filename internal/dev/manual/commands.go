package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func commandsPage(root *cobra.Command) *page {
	p := newPage("Commands", `This page has every command and flag, in the words of `+"`vicinity COMMAND --help`"+`. [Results and files](results.md) describes what the commands
print and write, and their exit statuses. `+"`vicinity --version`"+` prints the tag or commit of the build, or else its checksum.`)

	commands := below(root)
	var overview [][]string
	takers := make(map[flag][]string)
	for _, cmd := range commands {
		anchor := strings.ReplaceAll(cmd.CommandPath(), " ", "-")
		overview = append(overview, []string{fmt.Sprintf("[`%s`](#%s)", cmd.CommandPath(), anchor), sentence(cmd.Short)})
		for _, f := range flagsOf(cmd) {
			takers[f] = append(takers[f], strings.TrimPrefix(cmd.CommandPath(), "vicinity "))
		}
	}
	p.table([]string{"command", "what it does"}, overview)

	const fewestToShare = 4
	var shared []flag
	for _, cmd := range commands {
		var own []flag
		for _, f := range flagsOf(cmd) {
			if len(takers[f]) < fewestToShare {
				own = append(own, f)
			} else if !slices.Contains(shared, f) {
				shared = append(shared, f)
			}
		}
		p.command(cmd, own)
	}
	p.sharedFlags(shared, takers)
	return p
}

// below returns the commands that a user can give, but for those that only hold others.
func below(parent *cobra.Command) (commands []*cobra.Command) {
	for _, cmd := range parent.Commands() {
		switch {
		case cmd.Hidden:
		case cmd.HasSubCommands() && cmd.Long == "":
			commands = append(commands, below(cmd)...)
		default:
			commands = append(commands, cmd)
		}
	}
	return commands
}

type flag struct{ form, usage string }

func flagsOf(cmd *cobra.Command) (flags []flag) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		value, usage := pflag.UnquoteUsage(f)
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
			usage += fmt.Sprintf(" (default %s)", f.DefValue)
		}
		flags = append(flags, flag{strings.TrimSpace("--" + f.Name + " " + value), usage})
	})
	return flags
}

func (p *page) command(cmd *cobra.Command, own []flag) {
	p.block("## %s", cmd.CommandPath())
	p.block("```sh\n%s\n```", strings.ReplaceAll(strings.TrimSpace(cmd.Example), "\n  ", "\n"))
	p.block("Usage: `%s %s`", cmd.Parent().CommandPath(), cmd.Use)
	for paragraph := range strings.SplitSeq(strings.TrimSpace(cmd.Long), "\n\n") {
		if strings.HasPrefix(paragraph, "  ") {
			p.block("```\n%s\n```", paragraph)
		} else if paragraph != "" {
			p.block("%s", plain(paragraph))
		}
	}
	p.flags(own)
	if len(own) < len(flagsOf(cmd)) {
		p.block("It also takes those of the [shared flags](#shared-flags) that name it.")
	}
}

// sharedFlags has a table for each set of commands.
func (p *page) sharedFlags(flags []flag, takers map[flag][]string) {
	p.block("## Shared flags")
	for len(flags) > 0 {
		commands := takers[flags[0]]
		var these, others []flag
		for _, f := range flags {
			if slices.Equal(takers[f], commands) {
				these = append(these, f)
			} else {
				others = append(others, f)
			}
		}
		p.block("These are for %s.", inWords(commands))
		p.flags(these)
		flags = others
	}
}

func (p *page) flags(flags []flag) {
	var rows [][]string
	for _, f := range flags {
		rows = append(rows, []string{code(plain(f.form)), plain(f.usage)})
	}
	p.table([]string{"flag", "meaning"}, rows)
}
