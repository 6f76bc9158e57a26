package agents

import (
	"errors"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Request asks for the offspring of an operator.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Request struct {
	Role    string
	Parents []operators.Individual
	Seed    uint64
	Draft   bool // leaves the offspring unscored
	// Input, if not nil, is what the operator is given in place of the parents' genomes: the genomes
	// for the fitness to score, the pool of a selection, or the cell of an algorithm.
	Input *operators.Call
}

// A Port is a cell's only way out. Its methods must not call back into the
// machine.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Port interface {
	// Send has m passed to [Machine.Deliver] at the other end of a link,
	// after all that was sent over that link before.
	Send(link int, m *Message)
	// Call has the request's outcome passed to [Machine.Answer] or, from a selection
	// or an algorithm, to [Machine.Reply].
	Call(Request)
	// Report tells observers that the cell has finished a generation, and
	// returns whether it should go straight on. If not, it rests until the
	// next [Machine.Start].
	Report(Report) bool
}

// A Driver is a [Port] that also has what saves time, and what a model needs.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Driver interface {
	Port
	// SendAll is Send over each link in turn.
	SendAll(m *Message)
	// Foresee says which call is likely to come next, on the child of the latest that has been made or
	// foreseen. The driver may have that made in the same round trip.
	Foresee(role string, seed uint64, draft bool)
	// Perform shows a part of the model the cell's state and the senders of some messages, which it must
	// not keep. It has the outcome passed to [Machine.Outcome].
	Perform(part operators.Part, seed uint64, state operators.Values, others []*Message)
}

// A portDriver is the driver of a machine that has only a port.
type portDriver struct {
	Port
	cell *Cell
}

func (d portDriver) SendAll(m *Message) {
	for link := range d.cell.Degree() {
		d.Send(link, m)
	}
}

func (portDriver) Foresee(string, uint64, bool) {}

func (d portDriver) Perform(operators.Part, uint64, operators.Values, []*Message) {
	d.cell.Fail(errors.New("a model cannot be called through a Port; use runtime.Run"))
}

// A Report is how a cell ends a generation.
//
// Deprecated: It is plumbing between this package and the runtime. Use runtime.Run.
type Report struct {
	Generation int
	operators.Individual
	State  operators.Values // of the fields that the algorithm declares
	Memory *Memory          // nil if it is empty
	// Unread is the messages that the cell sent in the generation, less those that it awaited. Over
	// all cells that adds up to zero, unless one is left for a later generation.
	Unread int
}

// Down reports whether the cell was down for the generation.
func (r Report) Down() bool { return r.Memory != nil && r.Memory.Downtime > 0 }
