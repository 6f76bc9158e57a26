package plugins_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/plugins"
	"github.com/vicinity-evo/vicinity/plugins/host"
)

func reverse(_ operators.Problem, g operators.Genome, _ struct{}, _ *rand.Rand) operators.Genome {
	child := g.Clone() // other cells may hold g
	slices.Reverse(child.Ints)
	return child
}

// pluginMain is all that a plugin's main function does.
func pluginMain() {
	spec := operators.Spec{Name: "reverse", Doc: "turns the genes around"}
	plugins.Serve(operators.MutationOf(spec, operators.Undecoded, reverse))
}

// The flag --plugin starts a plugin and calls it as this example does. Here the plugin is the example's own
// program, which runs pluginMain when it is given the argument "plugin".
func ExampleServe() {
	ctx := context.Background()
	plugin, err := host.Start(ctx, os.Args[0], host.Options{Args: []string{"plugin"}})
	if err != nil {
		log.Fatal(err)
	}
	defer plugin.Close()

	call := operators.Call{Parents: []operators.Genome{{Ints: []int32{0, 1, 2, 3}}}}
	replies, err := operators.Apply(ctx, plugin, operators.Problem{}, operators.Choice{Name: "reverse"}, call)
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(replies[0].Genomes[0].Ints)
	// Output: [3 2 1 0]
}
