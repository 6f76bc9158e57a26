// Package models holds the stock simulations. Each is written as a plugin's author would write it.
package models

import "github.com/vicinity-evo/vicinity/operators"

// Operators returns the models.
func Operators() operators.Set {
	return operators.Set{
		life.Operator(),
		dilemma.Operator(),
		moran.Operator(),
		sir.Operator(),
		schelling.Operator(),
		wolfSheep.Operator(),
	}
}
