package runtime

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/vicinity-evo/vicinity/runtime/internal/link"
)

// Hosts are the machines that run a population, each in [Node.Serve]. The result is the same as without them.
//
// A host that is killed, frozen or cut off is noticed within 7 s, and the run then goes on from its last
// checkpoint with the others. Checkpoints are taken for that even without [Config.Save].
type Hosts struct {
	Node      *Node
	Addresses []string
	// Brief tells each host what to run, in a form that its own side of the program knows.
	Brief []byte
	// Notify, if not nil, is told when a host is lost or is waited for.
	Notify func(string)
	// Drop, if not nil, is told the address of each host that the run goes on without.
	Drop func(string)
}

func (h *Hosts) notify(format string, args ...any) {
	if h.Notify != nil {
		h.Notify(fmt.Sprintf(format, args...))
	}
}

// ErrNoHost ends a run that has lost all of its hosts.
var ErrNoHost = errors.New("no host is left")

// A lostError ends an attempt at a run, which another may take up.
type lostError struct {
	host int // an index into the attempt's
	err  error
}

func (e *lostError) Error() string { return e.err.Error() }

func (r *run) onHosts(ctx context.Context) (Result, error) {
	if _, err := r.plan(); err != nil {
		return Result{}, err
	}
	r.savedNumber = r.next()
	hosts := slices.Clone(r.Hosts.Addresses)
	losses := make(map[string]int) // by address
	waiting := false
	for len(hosts) > 0 {
		result, err := r.attempt(ctx, hosts)
		lost, ok := errors.AsType[*lostError](err)
		if !ok {
			return result, err
		}
		address := hosts[lost.host]
		if errors.Is(lost.err, link.ErrBusy) {
			if !waiting {
				r.Hosts.notify("waiting for host %s: %v", address, lost)
			}
			waiting = true
			select { // for a random time, or two runs could keep taking some hosts each
			case <-time.After(rand.N(time.Second)):
			case <-ctx.Done():
			}
			continue
		}

		from := "the start"
		if r.saved != nil {
			from = fmt.Sprint("generation ", r.saved.Number)
		}
		r.Hosts.notify("lost host %s: %v; going back to %s", address, lost, from)

		// One that still answers gets a second chance.
		losses[address]++
		if losses[address] > 1 || r.Hosts.Node.Check(ctx, address) != nil && ctx.Err() == nil {
			hosts = slices.Delete(hosts, lost.host, lost.host+1)
			if r.Hosts.Drop != nil {
				r.Hosts.Drop(address)
			}
			r.Hosts.notify("going on without host %s, which leaves %d", address, len(hosts))
		}
	}
	return Result{Generation: r.latest, Stopped: Failed}, ErrNoHost
}

// attempt runs from the latest checkpoint until the end, or until a host is lost.
func (r *run) attempt(ctx context.Context, hosts []string) (Result, error) {
	shares, err := r.divide(len(hosts))
	if err != nil {
		return Result{}, err
	}
	group := &hostGroup{
		session: r.Hosts.Node.link.Open(hosts[:len(shares)]), shares: shares, inboxes: make([][]*decoder, len(shares)),
		scored: len(r.Problem.Objectives) > 0, fields: r.fields, lockstep: r.lockstep, keepsCells: r.keepsCells(),
	}
	defer group.close()
	r.recall = nil
	if r.saved != nil {
		group.generation = r.saved.Number + 1
	}
	// The generations up to the latest come again, and are the same.
	err = group.assign(ctx, r.Config)
	for err == nil && group.generation < r.next() {
		_, err = group.next(ctx, 1)
	}
	switch {
	case ctx.Err() != nil:
		return Result{Generation: r.latest, Stopped: Interrupted}, context.Cause(ctx)
	case err != nil:
		return Result{Generation: r.latest, Stopped: Failed}, err
	}
	// The host may have been lost while the cells of the last generation were being fetched.
	if r.started && r.latest.Population == nil {
		r.recall = group.recall(r.latest.Number)
		if r.stopped != "" {
			return r.end(r.stopped, nil)
		}
	}
	return r.follow(ctx, group)
}
