// Vicinity evolves a population of actors that talk only to their neighbours.
// Run "vicinity help" for its commands.
package main

import "github.com/vicinity-evo/vicinity"

func main() { vicinity.Main() }
