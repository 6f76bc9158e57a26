// Package define shortens [operators.Define] for the stock operators.
package define

import "github.com/vicinity-evo/vicinity/operators"

// For defines an operator that needs the problem as decode returns it, and that cannot fail to be built after that.
func For[P any, F operators.Func](decode func(operators.Problem) (P, error), spec operators.Spec, build func(P, operators.Params) F) operators.Operator {
	return operators.Define(spec, func(encoded operators.Problem, params operators.Params) (F, error) {
		p, err := decode(encoded)
		if err != nil {
			return nil, err
		}
		return build(p, params), nil
	})
}

// Plain defines one that needs no problem and no parameters.
func Plain[F operators.Func](spec operators.Spec, f F) operators.Operator {
	return operators.Define(spec, func(operators.Problem, operators.Params) (F, error) { return f, nil })
}
