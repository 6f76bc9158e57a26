//go:build unix

package host_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

// A plugin is a provider like any other: it describes its operators, and answers calls to them.
func ExampleStart() {
	// Give the path of any built plugin. With this argument, the example's own program serves the operators of package bits.
	ctx := context.Background()
	plugin, err := host.Start(ctx, os.Args[0], host.Options{Args: []string{"bits"}, Timeout: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	defer plugin.Close()

	spec := plugin.Specs()[0]
	fmt.Printf("%s (%s) %s\n", spec.Name, spec.Kind, spec.Doc)

	problem := operators.Problem{Encoding: operators.Bits, Length: 8}
	replies, err := operators.Apply(ctx, plugin, problem, operators.Choice{Name: spec.Name}, operators.Call{Seed: 1})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(replies[0].Genomes[0].Ints)
	// Output:
	// random-bits (initializer) draws each bit uniformly
	// [0 1 0 0 0 1 0 1]
}
