package plugintest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/operators"
)

// line returns one line of the details under a failure.
func line(label string, text any) string {
	return fmt.Sprintf("\n      %-6s %.200s", label, fmt.Sprint(text))
}

// show returns the lines that give a call's input.
func (t *trial) show(call operators.Call) string {
	var text strings.Builder
	for _, g := range call.Parents {
		text.WriteString(line("input", genes(g)))
	}
	if c := call.Cell; c != nil {
		text.WriteString(line("cell", fmt.Sprintf("%d, at step %d of generation %d", c.Number, c.Step, c.Generation)))
		text.WriteString(line("holds", individual(c.Individual)))
		if len(t.spec.Fields) > 0 {
			text.WriteString(line("state", state(t.spec.Fields, c.State)))
		}
		for _, n := range c.Neighbours {
			text.WriteString(line("hears", strings.TrimSpace(fmt.Sprintf("%d: %s %s", n.Number, individual(n.Individual), state(t.spec.Fields, n.State)))))
		}
		for _, child := range c.Offspring[:min(len(c.Offspring), 4)] {
			text.WriteString(line("child", individual(child)))
		}
	}
	if pool := call.Pool; pool != nil {
		text.WriteString(line("pool", fmt.Sprintf("of %d, with its own at %d and a count of %d", len(pool.Individuals), pool.Own, pool.Count)))
		for _, member := range pool.Individuals {
			text.WriteString(line("input", individual(member)))
		}
	}
	if scene := call.Scene; scene != nil {
		text.WriteString(t.showScene(scene))
	}
	return text.String() + line("seed", call.Seed)
}

func (t *trial) showScene(scene *operators.Scene) string {
	text := line("in", fmt.Sprintf("%s, in generation %d", t.spec.Model.Name(scene.Part), scene.Generation))
	states := t.spec.Fields.Split(scene.States)
	if len(scene.Cells) == 0 {
		return text + line("cells", len(states))
	}
	label := "cell"
	for i, cell := range scene.Cells {
		text += line(label, fmt.Sprintf("%d: %s", cell, state(t.spec.Fields, states[i])))
		label = "hears"
	}
	return text
}

// answer returns a text that differs between any two replies that do.
func (t *trial) answer(call operators.Call, r operators.Reply) string {
	if r.Err != nil {
		return r.Err.Error()
	}
	if scene := call.Scene; scene != nil {
		if scene.Part == operators.PartMeasures || t.spec.CheckOutcome(scene, r.Outcome) != nil {
			return fmt.Sprint(r.Outcome)
		}
		return strings.Join(each(t.spec.Fields.Split(r.Outcome), func(v operators.Values) string { return state(t.spec.Fields, v) }), "; ")
	}
	text := r.Text
	for _, g := range r.Genomes {
		text += genes(g)
	}
	for _, s := range r.Scores {
		text += fmt.Sprint(s)
	}
	if r.Selected != nil {
		text += fmt.Sprint(r.Selected)
	}
	if u := r.Update; u != nil {
		text += strings.TrimSpace(fmt.Sprintf("holds individual %d %s", u.Holds, state(t.spec.Fields, u.State)))
		for _, request := range u.Requests {
			verb := "calls"
			if request.Draft {
				verb = "drafts"
			}
			text += fmt.Sprintf("; %s %s %s", verb, request.Kind, strings.Join(each(request.Genomes, genes), " "))
		}
	}
	return text
}

func genes(g operators.Genome) string {
	switch {
	case len(g.Reals) == 0:
		return fmt.Sprint(g.Ints)
	case len(g.Ints) == 0:
		return fmt.Sprint(g.Reals)
	}
	return fmt.Sprint(g.Ints, g.Reals)
}

// individual rounds its reals, so that the line has room for a state.
func individual(ind operators.Individual) string {
	text := genes(ind.Genome)
	if len(ind.Genome.Ints) == 0 {
		text = fmt.Sprintf("%.4g", ind.Genome.Reals)
	}
	if ind.Score == nil {
		return text + " as a draft"
	}
	point := slices.MinFunc(ind.Score, operators.Point.Compare)
	text += fmt.Sprintf(" scoring %.4g", point.Objectives)
	if point.Violation > 0 {
		text += fmt.Sprintf(" with a violation of %v", point.Violation)
	}
	return text
}

func state(fields operators.Fields, values operators.Values) string {
	if fields.CheckValues(values) != nil {
		return fmt.Sprint(values)
	}
	return strings.Join(assignments(fields, values), " ")
}

// assignments returns NAME=VALUE for each field of a valid state.
func assignments(fields operators.Fields, values operators.Values) []string {
	texts := make([]string, len(fields))
	for i, f := range fields {
		var own operators.Values
		own, values = fields[i:].Cut(values, 1)
		var value any = own[0]
		switch f.Type {
		case operators.FieldVector:
			value = own[1:]
		case operators.FieldCategory:
			value = f.Categories[int(own[0])]
		}
		texts[i] = fmt.Sprintf("%s=%v", f.Name, value)
	}
	return texts
}

// differingField returns words that name the first field in which two valid states differ, or else none.
func differingField(fields operators.Fields, a, b operators.Values) string {
	if fields.CheckValues(a) != nil || fields.CheckValues(b) != nil {
		return ""
	}
	others := assignments(fields, b)
	for i, text := range assignments(fields, a) {
		if text != others[i] {
			return fmt.Sprintf(" in the field %q", fields[i].Name)
		}
	}
	return ""
}
