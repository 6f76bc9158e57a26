package runtime

import (
	"github.com/asynkron/protoactor-go/actor"

	"github.com/vicinity-evo/vicinity/agents"
)

// A letter is what a cell sends to a neighbour's PID in a run without middleware. It names the sender's
// band, so that the mailbox needs no lock, and its destination, so that it needs no search. The
// mailbox reads it before the send returns, so each band has one, which it fills anew.
type letter struct {
	from *band
	destination
	message *agents.Message
}

// A mailbox is a cell as [actor.Mailbox]. It puts a letter's message in the place that the cell keeps for
// that link, and has the actor receive only when all that it waits for is there. Anything else
// is posted to the band, and is received singly.
//
// It is also the [actor.Process] that the cell's PID leads to, which saves every message a step through memory.
type mailbox cellActor

func (m *mailbox) SendUserMessage(_ *actor.PID, message any) {
	cell := (*cellActor)(m)
	l, ok := message.(*letter)
	switch {
	case !ok:
		m.PostUserMessage(message)
	case l.band != l.from.index:
		l.from.hold(l.band, cell, l.link, l.message)
	case cell.machine.Put(int(l.link), l.message):
		l.from.mark(cell)
	}
}

func (m *mailbox) SendSystemMessage(_ *actor.PID, message any) { m.PostSystemMessage(message) }

func (m *mailbox) Stop(*actor.PID) { m.PostSystemMessage(new(actor.Stop)) }

func (m *mailbox) PostUserMessage(message any) {
	m.band.accept([]delivery{{to: (*cellActor)(m), message: message}})
}

// PostSystemMessage acts at once while no worker runs, which is when the runtime starts and stops actors.
func (m *mailbox) PostSystemMessage(message any) {
	if m.band.working.Load() {
		m.band.accept([]delivery{{to: (*cellActor)(m), message: message, slot: systemSlot}})
		return
	}
	m.invoker.InvokeSystemMessage(message)
}

func (m *mailbox) RegisterHandlers(invoker actor.MessageInvoker, _ actor.Dispatcher) {
	m.invoker = invoker
}

func (*mailbox) Start() {}

func (*mailbox) UserMessageCount() int { return 0 }

// A proxy stands for a cell on another host. It implements [actor.Process].
type proxy struct {
	population *population
	cell       int
}

func (p *proxy) SendUserMessage(_ *actor.PID, message any) {
	switch m := actor.UnwrapEnvelopeMessage(message).(type) {
	case *letter:
		m.from.abroad = append(m.from.abroad, export{p.cell, m.message})
	case *agents.Message:
		p.population.export([]export{{p.cell, m}})
	}
}

func (*proxy) SendSystemMessage(*actor.PID, any) {}

func (*proxy) Stop(*actor.PID) {}
