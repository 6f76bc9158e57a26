// Vicinity solves network problems with a population of actors that talk only
// to their neighbours. Run "vicinity help" for its commands.
package main

import (
	"os"

	"github.com/vicinity-evo/vicinity/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
