package history

import (
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/runtime"
)

// A Film is evenly spaced frames of a run whose length is not known. When it is full it drops every other one.
type Film struct {
	camera *camera
	frames []Frame
	most   int
	step   int // the generations between frames
	latest runtime.Generation
}

// NewFilm returns an empty one, for a prepared job.
func NewFilm(j *job.Job) *Film {
	const values, fewest, most = 1 << 25, 32, 512
	c := newCamera(j)
	return &Film{camera: c, most: min(max(values/c.size(), fewest), most), step: 1}
}

// Lattice says how its frames are drawn.
func (f *Film) Lattice() Lattice { return f.camera.Lattice }

// Record takes the next generation.
func (f *Film) Record(g runtime.Generation) {
	f.latest = g
	if len(f.frames) > 0 && g.Number < f.frames[len(f.frames)-1].Generation+f.step {
		return
	}
	f.frames = append(f.frames, *f.camera.take(g))
	if len(f.frames) <= f.most {
		return
	}
	kept := f.frames[:0]
	for i := 0; i < len(f.frames); i += 2 {
		kept = append(kept, f.frames[i])
	}
	f.frames = kept
	f.step *= 2
}

// Frames ends the film with the latest generation, and returns it.
func (f *Film) Frames() []Frame {
	if len(f.frames) > 0 && f.frames[len(f.frames)-1].Generation < f.latest.Number {
		return append(f.frames, *f.camera.take(f.latest))
	}
	return f.frames
}
