package runtime

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"
)

// Run evolves a population until it reaches a limit, and returns its last
// generation. If ctx ends or an operator fails first, Run returns the last
// generation that every cell finished, together with the error.
//
// A configuration that cannot run is refused before any cell starts, with a
// zero Result. When Run returns, all of its actors and goroutines have ended.
// It waits for calls to in-process operators that are under way.
func Run(ctx context.Context, cfg Config) (Result, error) {
	cfg, err := cfg.withDefaults()
	if err != nil {
		return Result{}, err
	}
	r := &run{Config: cfg, began: time.Now(), savedAt: time.Now(), saved: cfg.From}
	r.observer = observer{absent: cfg.keepsCells(), cells: cfg.Topology.Len(), convex: cfg.Problem.Convex, census: cfg.Census, fields: cfg.Algorithm.Declaration().Fields}
	if cfg.From != nil {
		r.latest = cfg.From.Generation
		r.started = true
		r.latest.Fields = r.fields
		r.idle = cfg.From.idle
		r.began = r.began.Add(-cfg.From.elapsed)
		if reason := r.whyStop(cfg.From.elapsed); reason != "" {
			return Result{Generation: r.latest, Stopped: reason}, nil
		}
	}
	r.From = nil // which would keep that population in memory
	if cfg.Hosts != nil {
		return r.onHosts(ctx)
	}

	shares, err := r.divide(1)
	if err != nil {
		return Result{}, err
	}
	p, err := spawn(ctx, r.Config, shares[0], nil)
	if err != nil {
		return Result{}, err
	}
	closeOnce := sync.OnceFunc(p.close)
	defer closeOnce()
	r.saved, r.savedNumber = nil, r.next()
	r.Initial = nil
	before := r.latest.Evaluations
	p.start()
	result, err := r.follow(ctx, p)
	closeOnce()
	result.Discarded = before + int(p.gateway.evaluations.Load()) - result.Evaluations
	return result, err
}

// An engine runs the cells, here or on hosts.
type engine interface {
	// next returns the round of the next generation. The run is known to need so many more, that one included.
	next(ctx context.Context, needed int) (*round, error)
}

// A run is the side of one that observes.
type run struct {
	Config
	observer
	began   time.Time
	stopped Reason // with the latest generation, or empty

	// These are what a checkpoint of the latest generation needs besides.
	elapsed time.Duration
	recall  func() (columns, error) // nil until one can be taken
	unread  int

	saved       *Checkpoint // the latest, if hosts may have to start from it
	savedNumber int         // the generation after the latest that has been saved
	savedAt     time.Time
	saveTook    time.Duration
}

func (r *run) follow(ctx context.Context, e engine) (Result, error) {
	for {
		reported, err := e.next(ctx, r.needed())
		// Calls fail once ctx has ended, which is no fault of theirs.
		if ctx.Err() != nil {
			return r.end(Interrupted, context.Cause(ctx))
		}
		if err != nil {
			return r.end(Failed, err)
		}
		r.advance(reported)
		r.remember(e, reported)
		if r.Observe != nil {
			if err := r.Observe(r.latest); err != nil {
				if r.keepsCells() {
					_, _ = r.complete() // whose failure would only hide this one
				}
				return Result{Generation: r.latest, Stopped: Failed}, err
			}
		}
		r.elapsed = time.Since(r.began)
		r.stopped = r.whyStop(r.elapsed)
		if r.stopped != "" {
			return r.end(r.stopped, nil)
		}
		if r.saveIsDue() {
			if err := r.save(); err != nil {
				return Result{Generation: r.latest, Stopped: Failed}, err
			}
		}
	}
}

// whyStop returns the reason to end with the latest generation, if there is one.
func (r *run) whyStop(elapsed time.Duration) Reason {
	var own Reason
	if r.Stop != nil {
		own = r.Stop(r.latest)
	}
	return cmp.Or(own, r.reached(r.Limits, r.Faults, elapsed))
}

// end saves the last generation. Once a host is lost it can do so only if the hosts have kept nothing of it.
func (r *run) end(reason Reason, err error) (Result, error) {
	_, lost := errors.AsType[*lostError](err)
	if r.recall == nil || lost && r.keepsCells() {
		return Result{Generation: r.latest, Stopped: reason}, err
	}
	var saveErr error
	if r.Save != nil || lost {
		saveErr = r.save()
	} else {
		_, saveErr = r.complete()
	}
	_, lostNow := errors.AsType[*lostError](saveErr)
	switch {
	case lostNow && r.latest.Population == nil && reason != Interrupted && err == nil:
		return Result{Generation: r.latest, Stopped: Failed}, saveErr // so that another attempt brings the cells
	case saveErr != nil && !lostNow:
		return Result{Generation: r.latest, Stopped: Failed}, errors.Join(saveErr, err)
	}
	return Result{Generation: r.latest, Stopped: reason}, err
}
