package plugintest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/model"
)

// tryModel runs a patch of cells for a few generations.
func (v *Verdict) tryModel(ctx context.Context, p operators.Provider) {
	t := trial{bench: bench{provider: p, problem: spaceOf(v.Operator).Problem()}, spec: v.Operator}
	if v.Err = v.Operator.CheckModel(); v.Err != nil {
		return
	}
	if v.Err = t.run(ctx); v.Err != nil {
		return
	}
	v.Calls = len(t.calls)
	v.PerSecond = t.perSecond
	v.Err = t.runAnew(ctx)
}

var topologySize = regexp.MustCompile(`:([1-9]\d{0,3})(?:x([1-9]\d{0,3}))?\b`)

// spaceOf returns a lattice of the size of a model's default topology, on which its first state may count.
func spaceOf(spec operators.Spec) model.Space {
	size := topologySize.FindStringSubmatch(spec.Topology)
	if size == nil {
		return model.Space{Width: 50, Height: 50, Wraps: true}
	}
	width, _ := strconv.Atoi(size[1]) // which are digits
	height, _ := strconv.Atoi(size[2])
	return model.Space{Width: width, Height: max(height, 1), Wraps: true}
}

// A rehearsal is a model's cells in a trial. Only a patch of them acts.
type rehearsal struct {
	*trial
	session operators.Session
	rng     *rand.Rand
	space   model.Space

	states     []operators.Values // by cell
	patch      []int
	generation int
	heard      int // the most neighbours that a cell hears in this generation
}

// everyone is as many neighbours as a cell has in a rehearsal.
const everyone = 8

// rehearse takes a model through the generations, as a run would.
func (t *trial) rehearse(ctx context.Context, s operators.Session) error {
	r := &rehearsal{trial: t, session: s, rng: operators.NewRand(0), space: spaceOf(t.spec), heard: everyone}
	if err := r.begin(ctx); err != nil {
		return err
	}
	began := time.Now()
	for i, heard := range []int{everyone, everyone, everyone, 2, 1, 0} {
		r.generation, r.heard = i+1, heard
		if time.Since(began) > patience {
			r.patch = r.patch[:1] // of a slow model
		}
		for part := range t.spec.Model.Rules {
			if err := r.sweep(ctx, operators.Part(part)); err != nil {
				return err
			}
		}
		if err := r.settle(ctx); err != nil {
			return err
		}
	}
	return nil
}

// begin makes the first state, and puts the patch where that has changed something.
func (r *rehearsal) begin(ctx context.Context) error {
	defaults := r.spec.Fields.Defaults()
	first, err := r.play(ctx, operators.Scene{Part: operators.PartFirst, States: slices.Repeat(defaults, r.space.Width*r.space.Height)})
	if err != nil {
		return err
	}
	r.states = r.spec.Fields.Split(first)
	centre := max(slices.IndexFunc(r.states, func(s operators.Values) bool { return !slices.Equal(s, defaults) }), 0)
	r.patch = append([]int{centre}, r.around(centre)...)
	return r.settle(ctx)
}

// around returns the eight cells around one, or those that there are.
func (r *rehearsal) around(cell int) (cells []int) {
	width, height := r.space.Width, r.space.Height
	for i := range 9 {
		x := (cell%width + i%3 - 1 + width) % width
		y := (cell/width + i/3 - 1 + height) % height
		if other := y*width + x; other != cell {
			cells = append(cells, other)
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// sweep gives each cell of the patch a turn.
func (r *rehearsal) sweep(ctx context.Context, part operators.Part) error {
	for _, cell := range r.patch {
		others := r.around(cell)
		others = others[:min(len(others), r.heard)]
		if part >= 0 && r.spec.Model.Rules[part] != operators.RuleLook && r.spec.Model.Rules[part] != operators.RuleGathering {
			if len(others) == 0 {
				continue
			}
			others = others[r.rng.IntN(len(others)):][:1]
		}
		if err := r.turn(ctx, part, cell, others); err != nil {
			return err
		}
	}
	return nil
}

func (r *rehearsal) turn(ctx context.Context, part operators.Part, cell int, others []int) error {
	isLook := part == operators.PartFresh || r.spec.Model.Rules[part] == operators.RuleLook
	scene := operators.Scene{Part: part, Cells: append([]int{cell}, others...), States: slices.Clone(r.states[cell])}
	for _, other := range others {
		state := r.states[other]
		if isLook {
			state = r.spec.Fields.Shown(state)
		}
		scene.States = append(scene.States, state...)
	}
	outcome, err := r.play(ctx, scene)
	for i, state := range r.spec.Fields.Split(outcome) {
		r.states[scene.Cells[i]] = state
	}
	return err
}

var errFreshReadsItself = errors.New("its fresh values change when they are derived a second time; derive them only from the other fields")

// settle derives the fresh values, sees that doing so again changes nothing, and takes the measures.
func (r *rehearsal) settle(ctx context.Context) error {
	if r.spec.Model.Fresh {
		if err := r.sweep(ctx, operators.PartFresh); err != nil {
			return err
		}
		derived := slices.Clone(r.states)
		if err := r.sweep(ctx, operators.PartFresh); err != nil {
			return err
		}
		for _, cell := range r.patch {
			if !slices.Equal(derived[cell], r.states[cell]) {
				return fmt.Errorf("%w%s%s", errFreshReadsItself, line("first", state(r.spec.Fields, derived[cell])), line("then", state(r.spec.Fields, r.states[cell])))
			}
		}
	}
	if r.generation > 1 {
		return nil // since all cells are many
	}
	_, err := r.play(ctx, operators.Scene{Part: operators.PartMeasures, States: slices.Concat(r.states...)})
	return err
}

func (r *rehearsal) play(ctx context.Context, scene operators.Scene) (operators.Values, error) {
	scene.Generation = r.generation
	scene.Check = true
	call := operators.Call{Scene: &scene, Seed: r.rng.Uint64N(1e6)}
	reply, err := r.do(ctx, r.session, call)
	if err != nil {
		if len(scene.Cells) > 0 && r.heard < everyone {
			err = fmt.Errorf("%w%s", err, heardFew(len(scene.Cells)-1))
		}
		return nil, fmt.Errorf("%w%s", err, r.show(call))
	}
	r.record(call, reply)
	return reply.Outcome, nil
}
