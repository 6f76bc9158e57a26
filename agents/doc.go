// Package agents holds the cell and the protocols that it speaks.
//
// A [Cell] has links to its neighbours, a way to call operators, perhaps an
// individual, and the [State] that its protocols declare. It has nothing else.
// A [Protocol] is a small state machine that acts on a cell, and an [Algorithm]
// is the list of protocols that make up a generation. A [Definition] offers one
// to the command, and a [Rule] makes one of an operator, which may be a plugin's.
// A [Model] does the same for a simulation.
//
// Each link delivers in order, and a protocol can only wait for the next
// message on links that it names. It cannot see which came first, or whether
// one is already there. The cells therefore form a Kahn process network,
// whose result does not depend on timing: any protocol written with this
// package is repeatable from its seed. That holds with [Faults], and under every
// [Schedule] but [Free].
//
// Nothing here knows about actors or goroutines. A [Machine] drives one cell
// through plain method calls, from the runtime or from a test.
package agents
