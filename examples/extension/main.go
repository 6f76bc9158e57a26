// Extension is the whole vicinity command with an algorithm and a problem more:
//
//	go build -o extension ./examples/extension
//	./extension solve valley --algorithm swarm
//	./extension study examples/extension/study.yaml --out compared
//
// docs/guides/go.md says how to copy it to a module of your own.
package main

import (
	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/agents"
)

func main() {
	vicinity.Main(vicinity.Extension{
		Algorithms: []agents.Definition{swarm},
		Operators:  valley,
	})
}
