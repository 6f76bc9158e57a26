package reals

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/portable"
)

// An Axis is the line along which a search moves one variable. Equal steps along it are equally large changes, whatever
// the variable's scale, and each whole number has a stretch of it.
type Axis struct {
	Low, High float64 // its ends

	variable operators.Variable // with the bounds of its index, if it has choices
}

// Axes returns that of each gene. It is a decoder for [operators.MutationOf] and its like.
func Axes(p operators.Problem) ([]Axis, error) {
	switch {
	case p.Length < 1:
		return nil, errors.New("the problem gives no length of its genomes; give that, or variables")
	case len(p.Variables) == 0 && (!(p.Min < p.Max) || math.IsInf(p.Max-p.Min, 0)):
		return nil, errors.New("the problem gives no bounds on its genes; give a finite min below a finite max, or variables")
	}
	axes := make([]Axis, p.Length)
	for i := range axes {
		axes[i] = newAxis(p.Variable(i))
	}
	return axes, nil
}

func newAxis(v operators.Variable) Axis {
	if len(v.Choices) > 0 {
		v.Max = float64(len(v.Choices) - 1)
		v.Integer = true
	}
	a := Axis{variable: v}
	margin := 0.0
	if v.Integer {
		margin = 0.5
	}
	a.Low = a.Position(v.Min - margin)
	a.High = a.Position(v.Max + margin)
	return a
}

// Position returns where on the axis a value lies.
func (a *Axis) Position(value float64) float64 {
	if a.variable.Log {
		return portable.Log(value)
	}
	return value
}

// At returns the value that the variable can have which is nearest to a position.
func (a *Axis) At(position float64) float64 {
	value := position
	if a.variable.Log {
		value = portable.Exp(position)
	}
	if a.variable.Integer {
		value = math.Round(value) + 0 // which is never -0
	}
	return min(max(value, a.variable.Min), a.variable.Max)
}

// Discrete reports whether the variable is an integer or a choice.
func (a *Axis) Discrete() bool { return a.variable.Integer }

// Ordered reports whether near values are alike, as choices are not.
func (a *Axis) Ordered() bool { return len(a.variable.Choices) == 0 }

// Next returns the value that is one step from that of a discrete variable: an integer beside it, or any other choice.
func (a *Axis) Next(value float64, rng *rand.Rand) float64 {
	choices := len(a.variable.Choices)
	switch {
	case choices == 1:
		return value
	case choices > 1:
		return float64((int(value) + 1 + rng.IntN(choices-1)) % choices)
	case value == a.variable.Max || value > a.variable.Min && rng.IntN(2) == 0:
		return value - 1
	}
	return value + 1
}

// between returns the value that is a share of the way from one position to another.
func (a *Axis) between(from, to, share float64) float64 {
	return a.At(from + float64(share*(to-from)))
}

// mix returns the value that is a share of the way from one to another, or of two choices the nearer.
func (a *Axis) mix(own, other, share float64) float64 {
	switch {
	case own == other && a.variable.Log, !a.Ordered() && share < 0.5:
		return own
	case !a.Ordered():
		return other
	}
	return a.between(a.Position(own), a.Position(other), share)
}

// move returns a value after a share of a step along the axis. A discrete one always changes.
func (a *Axis) move(value, step, share float64, rng *rand.Rand) float64 {
	from := a.Position(value)
	moved := a.between(from, from+step, share)
	if !a.Ordered() || a.Discrete() && moved == value {
		return a.Next(value, rng)
	}
	return moved
}
