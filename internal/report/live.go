package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/simulation"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A Live serves the page of a run while that goes. Unless the page has paused it, the run never waits
// for a browser: a request takes a copy of what has been recorded, and draws that.
type Live struct {
	URL string

	server     *http.Server
	recorder   *history.Recorder
	simulation *simulation.Simulation // nil for a search
	begun      chan struct{}          // is closed once there is something to show
	seen       chan struct{}          // has a value once a browser has been sent the end
	watched    atomic.Bool
	drawing    sync.Mutex // leaves the other processors to the run
	brake      brake
	hold       func() // returns when the brake lets the run go on, or the run is interrupted

	mu       sync.Mutex
	run      run
	latest   runtime.Generation
	finished bool
}

// Watch serves the page of a prepared job on a free port of the loopback interface. The job must be
// run with a census, and the caller must call Close. A run that is paused waits after its first generation.
func Watch(ctx context.Context, j *job.Job, paused bool) (*Live, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	l := &Live{URL: fmt.Sprintf("http://%s/", listener.Addr()), recorder: history.NewRecorder(j), begun: make(chan struct{}), seen: make(chan struct{}, 1)}
	lattice := l.recorder.Lattice
	l.run = run{j.Result(runtime.Result{}), history.History{Columns: l.recorder.Columns, Lattice: lattice}, figure.NewWeb(lattice.Graph), j.Network}
	l.simulation = j.Simulation()
	l.brake.paused = paused
	l.hold = func() { l.brake.hold(ctx) }

	// Another site could reach the page under a name of its own that it points here.
	mux := http.NewServeMux()
	for _, host := range []string{"127.0.0.1", "localhost"} {
		mux.HandleFunc("GET "+host+"/{$}", l.serve)
		mux.HandleFunc("POST "+host+"/{$}", l.steer)
	}
	l.server = &http.Server{Handler: http.NewCrossOriginProtection().Handler(mux), ReadHeaderTimeout: 10 * time.Second, WriteTimeout: time.Minute}
	go l.server.Serve(listener) //nolint:errcheck // a page that has stopped is no reason to end the run
	return l, nil
}

// Record takes the next generation, and waits while the page has the run paused.
func (l *Live) Record(g runtime.Generation) error {
	l.show(g)
	l.hold()
	return nil
}

func (l *Live) show(g runtime.Generation) {
	e := l.recorder.Record(g)
	kind := l.run.kind()
	var solutions []result.Solution
	for _, s := range g.Solutions {
		if s.Violation == 0 {
			solutions = append(solutions, result.Solution{Objectives: kind.Shown(s.Objectives)})
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.run.history.Add(e)
	l.run.Generations, l.run.Evaluations, l.run.Solutions = g.Number, g.Evaluations, solutions
	l.latest = g
	if l.simulation != nil {
		l.simulation.Report(&l.run.Result)
	}
	if g.Number == 0 {
		close(l.begun)
	}
}

// Resume takes the run so far from its folder, before it goes on after a generation.
func (l *Live) Resume(dir string, g runtime.Generation, memo history.Memo) {
	l.recorder.Resume(g, memo)
	h, err := folder.History(dir, math.Inf(1))
	if err = cmp.Or(err, folder.AddFrames(dir, &h)); err == nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.run.history, l.run.Generations, l.run.Evaluations = h, g.Number, g.Evaluations
		l.run.web = figure.NewWeb(h.Lattice.Graph)
		l.latest = g
		close(l.begun)
	}
}

// Finish shows the result.
func (l *Live) Finish(outcome result.Result) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.run.Result, l.finished = outcome, true
	return nil
}

func (l *Live) serve(w http.ResponseWriter, request *http.Request) {
	select {
	case <-l.begun:
	case <-request.Context().Done():
		return
	}
	l.watched.Store(true)
	text, finished, err := l.draw()
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	if _, err := w.Write(text); err == nil && finished {
		select {
		case l.seen <- struct{}{}:
		default:
		}
	}
}

// steer pauses the run, steps through it or lets it go on.
func (l *Live) steer(w http.ResponseWriter, request *http.Request) {
	// A generation may be slow, or the last.
	ctx, cancel := context.WithTimeout(request.Context(), time.Second)
	defer cancel()
	switch asked := request.FormValue("run"); asked {
	case pause, step, resume:
		l.brake.apply(ctx, asked)
		w.WriteHeader(http.StatusNoContent)
	default:
		http.Error(w, "give run=pause, run=step or run=resume", http.StatusBadRequest)
	}
}

func (l *Live) draw() (text []byte, finished bool, err error) {
	l.drawing.Lock()
	defer l.drawing.Unlock()
	l.mu.Lock()
	r, latest, finished := l.run, l.latest, l.finished
	r.history = r.history.Clone()
	l.mu.Unlock()
	r.history.Add(l.recorder.Extra(latest))

	status, size, paused := "The run has ended.", filmBytes, l.brake.isPaused()
	if !finished {
		r.net, size = nil, latticeBytes
		status = fmt.Sprintf("The run is at generation %d.", r.Generations)
		if paused {
			status = fmt.Sprintf("The run is paused at generation %d.", r.Generations)
		}
	}
	p := r.page(size)
	p.Status, p.Live, p.Paused = status, !finished, paused
	var b bytes.Buffer
	err = p.write(&b)
	return b.Bytes(), finished, err
}

// Close stops serving, after an open page has had a moment to fetch the end of the run.
func (l *Live) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	if l.watched.Load() {
		select {
		case <-l.seen:
		case <-ctx.Done():
		}
		_ = l.server.Shutdown(ctx) // Close ends what this does not
	}
	_ = l.server.Close()
}
