package catalog

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// Asked is a plugin that the user has named for a run.
type Asked struct {
	name, sha256 string
	first        operators.Spec // of its operators
	used         bool
}

// Unused returns one note on each plugin that is not used. The list may be that of several runs, and a plugin that one of them uses gets none.
func Unused(plugins []Asked) (notes []string) {
	for i, p := range plugins {
		isSame := func(other Asked) bool { return other.sha256 == p.sha256 && other.first.Name == p.first.Name }
		isUse := func(other Asked) bool { return isSame(other) && other.used }
		if slices.IndexFunc(plugins, isSame) == i && !slices.ContainsFunc(plugins, isUse) {
			notes = append(notes, fmt.Sprintf("no operator of plugin %s is in use; %s", p.name, p.remedy()))
		}
	}
	return notes
}

func (p Asked) remedy() string {
	switch p.first.Kind {
	case operators.KindModel:
		return "it brings a model, which is for vicinity simulate " + p.first.Name
	case operators.KindProblem, operators.KindFormatter:
		return "it brings a problem, which is for vicinity solve"
	}
	return fmt.Sprintf("choose one, as in --%s %s", p.first.Kind, p.first.Name)
}
