package scaffold

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
)

// A Plugin is what to write. Its exported methods are also what the templates read.
type Plugin struct {
	Name     string // of the operator, and of the program
	Kind     string // one of Kinds
	Encoding string // one of Encodings, or empty for a kind that has no genomes
	Lang     string // go or python
}

// What a plugin can be written for.
var (
	Kinds     = []string{"crossover", "mutation", "fitness", "selection", "problem", "algorithm", "model"}
	Encodings = []string{"route", "permutation", "bits", "reals"}
)

var validName = regexp.MustCompile(`^[a-z][a-z0-9]*([-_][a-z0-9]+)*$`)

// DefaultEncoding returns that of a kind of plugin whose author names none.
func DefaultEncoding(kind string) string {
	switch kind {
	case "selection", "model":
		return ""
	case "problem", "algorithm":
		return "reals"
	}
	return "route"
}

// check returns an error, which names the flag, unless there is such a plugin to write.
func (p Plugin) check() error {
	switch {
	case !slices.Contains(Kinds, p.Kind):
		return fmt.Errorf("--kind must be crossover, mutation, fitness, selection, problem, algorithm or model, not %q", p.Kind)
	case p.Kind == "selection" && p.Encoding != "":
		return errors.New("--encoding: a selection goes by scores, and so suits every encoding; leave the flag out")
	case p.Kind == "model" && p.Encoding != "":
		return errors.New("--encoding: the cells of a model have no genomes; leave the flag out")
	case DefaultEncoding(p.Kind) != "" && !slices.Contains(Encodings, p.Encoding):
		return fmt.Errorf("--encoding must be route, permutation, bits or reals, not %q", p.Encoding)
	case p.Kind == "problem" && p.Encoding == "route":
		return errors.New("--encoding of a problem must be permutation, bits or reals; to score routes in your own way, use --kind fitness")
	case p.Lang != "go" && p.Lang != "python":
		return fmt.Errorf("--lang must be go or python, not %q", p.Lang)
	case !validName.MatchString(p.Name):
		return fmt.Errorf("--name must be small letters and digits, with hyphens between words, as in two-opt; %q is not", p.Name)
	}
	return nil
}

// Program returns the name of the file that is loaded as the plugin.
func (p Plugin) Program() string {
	if p.Lang == "python" {
		return p.Name + "-plugin.py" // which cannot hide a module
	}
	return p.Name
}

// Problem returns the name of the problem that the plugin brings, or none if it needs none or is tried on a route.
func (p Plugin) Problem() string {
	switch {
	case p.Kind == "problem":
		return p.Name
	case p.Encoding == "" || p.Encoding == "route":
		return ""
	}
	return p.Name + "-bowl"
}

// Genes returns the length of that problem's genomes: enough that a first population does not solve it.
func (p Plugin) Genes() int {
	if p.Encoding == "bits" {
		return 40
	}
	return 10
}

// Command returns one that runs the plugin, in its folder.
func (p Plugin) Command() string {
	if p.Kind == "model" {
		return fmt.Sprintf("vicinity simulate %s --plugin ./%s", p.Name, p.Program())
	}
	command := "vicinity route"
	if p.Problem() != "" {
		command = "vicinity solve " + p.Problem()
	}
	command += " --plugin ./" + p.Program()
	switch {
	case p.Kind == "problem":
		return command
	case p.Kind == "selection":
		command += " --algorithm priga" // which selects
	case p.Problem() != "" && (p.Kind == "crossover" || p.Kind == "mutation"):
		command += " --algorithm maga" // which calls both, whatever the default for the encoding is
	}
	return fmt.Sprintf("%s --%s %s", command, p.Kind, p.Name)
}

// Setting returns the form in which --set takes the plugin's parameters.
func (p Plugin) Setting() string {
	if p.Kind == "algorithm" {
		return "NAME=VALUE"
	}
	return p.Kind + ".NAME=VALUE"
}
