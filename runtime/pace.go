package runtime

import (
	"math"
	"sync/atomic"
	"time"
)

// A pace follows how long calls take, and says how they should be batched. No result depends on it.
type pace struct {
	batchSize int  // the most requests in a batch
	stageSize int  // the most calls that one request stands for
	eager     bool // calls gain nothing by waiting for others
	patient   bool // batches stay long, however long they take
	alone     bool // there is one worker

	mayBeQuick bool
	// quick says that a worker should serve the requests of its band itself, since sharing them would cost more than it saves.
	quick    atomic.Bool
	callTime atomic.Int64 // the nanoseconds that a call has lately taken
	shortest atomic.Int64 // the nanoseconds of any batch so far
	fit      atomic.Int64 // the requests that a batch should now have at most
}

// quickBatch is about how many quick calls are made at a time.
const quickBatch = 128

func newPace(cfg Config, g *gateway) *pace {
	p := &pace{stageSize: 1, eager: g.local && !cfg.Scoring.Batched, patient: cfg.Scoring.Batched, alone: cfg.Workers == 1}
	if g.model != nil {
		p.stageSize = min(cfg.BatchSize, mostScenes)
	}
	p.batchSize = cfg.BatchSize / p.stageSize
	p.fit.Store(int64(p.batchSize))
	p.shortest.Store(math.MaxInt32)
	p.mayBeQuick = p.eager && cfg.BatchSize >= quickBatch && !cfg.Scoring.Sparing // a smaller batch must not hold up a whole band
	return p
}

func (p *pace) longest() int { return int(p.fit.Load()) }

// timed serves some requests, and learns from the time that they take.
func (p *pace) timed(requests []request, serve func()) {
	began := time.Now()
	serve()
	took := time.Since(began)
	if p.mayBeQuick {
		p.noteCalls(took / time.Duration(countCalls(requests)))
	}
	if !p.patient && !p.quick.Load() {
		p.noteBatch(int64(len(requests)), took)
	}
}

func (p *pace) noteCalls(each time.Duration) {
	const quickCall = 5 * time.Microsecond
	each = max(each, time.Duration(p.callTime.Load())/2) // so that one quick batch among slow ones does not count
	p.callTime.Store(int64(each))
	if quick := each < quickCall; quick != p.quick.Load() {
		p.quick.Store(quick)
	}
}

func (p *pace) noteBatch(requests int64, took time.Duration) {
	p.shortest.Store(min(p.shortest.Load(), int64(took)))
	fit, before := requests*int64(p.batchTime())/int64(took+1), p.fit.Load()
	// A short batch's time says little, since much of it may be the round trip.
	if fit < requests || fit > before {
		p.fit.Store(min(max(fit, before/2, 1), int64(p.batchSize)))
	}
}

// batchTime returns about how long a batch should take at most. One worker with a long one would leave the others
// idle, but a short one pays more for its round trip, which takes no longer than the shortest batch.
func (p *pace) batchTime() time.Duration {
	const inProcess, least, most, roundTrips = 500 * time.Microsecond, 3 * time.Millisecond, 25 * time.Millisecond, 30
	switch {
	case p.alone:
		return most
	case p.eager:
		return inProcess
	}
	return min(max(roundTrips*time.Duration(p.shortest.Load()), least), most)
}

func countCalls(requests []request) int {
	calls := len(requests)
	for i := range requests {
		if s := requests[i].stage; s != nil {
			calls += len(s.scenes) - 1
		}
	}
	return calls
}
