package agents

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
)

// A ProtocolError is the failure of a run for which a protocol is to blame.
type ProtocolError struct {
	Protocol string // its type or, for a [Step], its function
	Err      error
}

func (e *ProtocolError) Error() string { return fmt.Sprintf("protocol %s: %v", e.Protocol, e.Err) }

func (e *ProtocolError) Unwrap() error { return e.Err }

// Fail ends the run with an error that names the generation, the cell and the protocol. It does not
// return: it panics with a [*ProtocolError], which the runtime recovers.
func (c *Cell) Fail(err error) { panic(c.blame(err)) }

// Blame returns an error that names the protocol which the cell is speaking.
func (m *Machine) Blame(err error) error { return m.cell.blame(err) }

func (c *Cell) blame(err error) *ProtocolError {
	p := c.plan.first
	if c.generation > 0 {
		p = c.plan.protocols[uint32(c.stream)]
	}
	return &ProtocolError{Protocol: protocolName(p), Err: err}
}

func protocolName(p Protocol) string {
	if step, ok := p.(Step); ok {
		name := runtime.FuncForPC(reflect.ValueOf(step).Pointer()).Name()
		return name[strings.LastIndex(name, "/")+1:]
	}
	return fmt.Sprintf("%T", p)
}
