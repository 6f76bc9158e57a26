package sample_test

import (
	"fmt"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/sample"
)

// Package plugintest tries an operator on each sample that it fits. These are the samples for a mutation of real genes.
func ExampleAll() {
	spec := operators.Spec{Kind: operators.KindMutation, Encodings: []operators.Encoding{operators.Reals}}
	for _, s := range sample.All() {
		if spec.Fits(operators.Role{Kind: spec.Kind}, s.Problem) == nil {
			fmt.Println(s.Title)
		}
	}
	// Output:
	// 4 genes of the encoding "reals"
	// 9 genes of the encoding "reals"
	// 36 genes of the encoding "reals"
}
