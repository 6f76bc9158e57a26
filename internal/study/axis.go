package study

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An Axis is one way in which the settings of a study differ: by their names, or by a key of the grid.
type Axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

// Name returns the key as a figure words it.
func (a Axis) Name() string { return strings.TrimPrefix(strings.TrimPrefix(a.Key, "set."), "model.") }

// Numbers returns the values, or nil unless they are several different numbers.
func (a Axis) Numbers() []float64 {
	var numbers []float64
	for _, text := range a.Values {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) || len(a.Values) == 1 || slices.Contains(numbers, v) {
			return nil
		}
		numbers = append(numbers, v)
	}
	return numbers
}

// Scales returns the indices of the axes that have numbers, from the one that has most.
func (s *Sweep) Scales() (axes []int) {
	for i, a := range s.Axes {
		if a.Numbers() != nil {
			axes = append(axes, i)
		}
	}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(len(s.Axes[b].Values), len(s.Axes[a].Values)) })
	return axes
}

// A Section is the points that differ only along some axes.
type Section struct {
	Name   string // words their place on the others, and is empty if there are none
	Points []Point
}

// Sections cuts the points of a response along some axes that have numbers. Those of each section are in
// ascending order of the first axis, and within that of the next.
func (s *Sweep) Sections(r *Response, along ...int) (sections []Section) {
	for _, p := range r.Points {
		var words []string
		for i, axis := range s.Axes {
			if slices.Contains(along, i) || len(axis.Values) == 1 {
				continue
			}
			word := axis.Values[p.At[i]]
			if axis.Numbers() != nil || strings.HasPrefix(axis.Key, "set.") {
				word = axis.Name() + "=" + word
			}
			words = append(words, word)
		}
		name := strings.Join(words, ", ")
		at := slices.IndexFunc(sections, func(s Section) bool { return s.Name == name })
		if at < 0 {
			at = len(sections)
			sections = append(sections, Section{Name: name})
		}
		sections[at].Points = append(sections[at].Points, p)
	}
	for _, section := range sections {
		for _, axis := range slices.Backward(along) {
			numbers := s.Axes[axis].Numbers()
			slices.SortStableFunc(section.Points, func(a, b Point) int { return cmp.Compare(numbers[a.At[axis]], numbers[b.At[axis]]) })
		}
	}
	return sections
}
