package runtime

import (
	"context"
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

// export takes messages for other hosts. Those that come while some are being sent go together.
func (s *service) export(messages []export) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.mail == nil {
		s.mail = make(map[int][]export)
	}
	for _, m := range messages {
		s.mail[s.foreign[m.to]] = append(s.mail[s.foreign[m.to]], m)
	}
	select {
	case s.pending <- struct{}{}:
	default:
	}
}

// deliver sends the mail to the hosts of its cells, until ctx ends.
func (s *service) deliver(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.pending:
		}
		s.mu.Lock()
		mail := s.mail
		s.mail = nil
		s.mu.Unlock()
		for member, messages := range mail {
			e := newMessage(mailKind)
			putList(e, messages, func(m export) {
				e.int(m.to)
				e.message(m.message)
			})
			s.Send(member, e.data)
		}
	}
}

// receive hands the mail of another host to its cells.
func (s *service) receive(d *decoder) {
	deliveries := getList(d, func() delivery {
		to := s.population.addresses[d.below(s.share.cells)].cell
		return delivery{to: to, message: d.message()}
	})
	if slices.ContainsFunc(deliveries, func(m delivery) bool { return m.to == nil }) {
		d.fail()
	}
	if !d.failed {
		s.population.post(deliveries)
	}
}

// traffic words what the host has sent, once the run is over.
func (s *service) traffic() string {
	if s.rounds == 0 {
		return ""
	}
	var toHosts uint64
	for member := 1; member < s.Members(); member++ {
		toHosts += s.Sent(member)
	}
	border := 0
	s.share.each(func(site agents.Site) {
		if slices.ContainsFunc(site.Neighbours, func(other int) bool { return s.foreign[other] > 0 }) {
			border++
		}
	})
	return fmt.Sprintf(" after %d generations, in which its %d border cells sent %d bytes, and its reports took %d", s.rounds, border, toHosts, s.Sent(0))
}
