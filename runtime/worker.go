package runtime

import "github.com/vicinity-evo/vicinity/agents"

// A worker is the memory that one goroutine of a pool lends to the band that it has. A million cells could not
// each keep their own.
type worker struct {
	id int

	requests, spare []request
	stage           *stage  // the latest among the requests, or nil
	served          int     // requests, in this visit
	foreseen        *sequel // follows the answer that a cell is receiving, or is nil
	answers         []answer
	scratch         scratch

	outboxes   [][]delivery // by the index of the band that they are for
	addressees []int32      // the bands whose outboxes are not empty
	abroad     []export     // to cells of other hosts
	unposted   []delivery   // is empty, and takes the place of a band's posted ones
	sheets     []sheet
	yields     bool // to the observer, which has a round to take
}

// takeRequests returns those that cells have made, and begins a new list.
func (w *worker) takeRequests() []request {
	taken := w.requests
	w.requests, w.spare = w.spare, nil
	w.stage = nil
	return taken
}

// hold keeps a message for a cell of another band until send.
func (w *worker) hold(band int32, to *cellActor, link int32, m *agents.Message) {
	outbox := &w.outboxes[band]
	if len(*outbox) == 0 {
		w.addressees = append(w.addressees, band)
	}
	*outbox = append(*outbox, delivery{to: to, message: m, slot: int(link) + 1})
}

// send hands on the messages for other bands and hosts.
func (w *worker) send(p *population) {
	for _, band := range w.addressees {
		p.bands[band].accept(w.outboxes[band])
		w.outboxes[band] = emptied(w.outboxes[band])
	}
	w.addressees = w.addressees[:0]
	if len(w.abroad) > 0 {
		p.export(w.abroad)
		w.abroad = emptied(w.abroad)
	}
}
