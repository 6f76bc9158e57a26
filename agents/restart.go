package agents

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators"
)

// Restart begins the search anew once it has stopped improving, by gossip between neighbours. It is for one objective.
// The run's solutions are kept by its observer, so a restart loses none.
//
// A cell's calm is 0 in a generation in which it has improved, and otherwise one more than the least around it. So it
// grows only where no cell has improved for long, near or far. A cell that is calm enough enters the next epoch with
// a new individual from the initializer, and so does any that hears of a later epoch than its own.
//
// It must be among an algorithm's protocols itself. Those that follow it must breed only with [Peers].
type Restart struct {
	// Patience is the calm at which a cell restarts, or 0 for never.
	Patience int
}

// Restart reads the parameter patience, whose default is given. Under noise the default is 0, since lucky scores then
// look like a stall.
func (s Setup) Restart(patience int) Restart {
	if s.Noisy {
		patience = 0
	}
	return Restart{int(s.Number(operators.Param{
		Name: "patience", Doc: "restart after so many generations in which no cell has improved, or 0 for never; the default may grow with the genome",
		Default: float64(patience), Max: 1e9, Integer: true,
	}))}
}

type progress struct {
	Epoch int `doc:"how often the cell has restarted"`
	Calm  int `doc:"the generations for which it has heard of no improvement"`
	// The best that the cell has had in its epoch, if it has noted one.
	HasBest                      bool    `hidden:"true"`
	BestObjective, BestViolation float64 `hidden:"true"`
}

var progressState = NewState[progress]()

const kindCalm = "calm"

// Declare implements [Declarer].
func (Restart) Declare() Declaration {
	return Declaration{Fields: progressState.Fields(), Messages: []string{kindCalm}}
}

// Start implements [Protocol].
func (p Restart) Start(c *Cell) Step {
	if p.Patience == 0 {
		return nil
	}
	c.Exchange(kindCalm)
	return p.decide
}

func (p Restart) decide(c *Cell) Step {
	own := progressState.Get(c)
	latest := own.Epoch
	for _, m := range c.Received() {
		other := progressState.Shown(c, m)
		latest = max(latest, other.Epoch)
		if other.Epoch == own.Epoch {
			own.Calm = min(own.Calm, other.Calm)
		}
	}
	own.Calm++
	if !own.HasBest || own.isBeatenBy(c.Score[0]) {
		own = newProgress(own.Epoch, c.Score[0])
	}
	if latest == own.Epoch && own.Calm < p.Patience {
		progressState.Set(c, own)
		return nil
	}

	epoch := max(latest, own.Epoch+1)
	c.Call(RoleInitializer)
	return func(c *Cell) Step {
		c.Individual = c.Offspring()[0]
		progressState.Set(c, newProgress(epoch, c.Score[0]))
		return nil
	}
}

func newProgress(epoch int, best operators.Point) progress {
	return progress{Epoch: epoch, HasBest: true, BestObjective: best.Objectives[0], BestViolation: best.Violation}
}

// isBeatenBy ignores a gain in the last digits.
func (p progress) isBeatenBy(point operators.Point) bool {
	const digits = 1e-12
	if point.Violation != p.BestViolation {
		return p.BestViolation-point.Violation > digits*p.BestViolation
	}
	return p.BestObjective-point.Objectives[0] > digits*math.Abs(p.BestObjective)
}

// Peers returns the messages of the previous step's [Cell.Exchange] whose senders are in the cell's own epoch of a [Restart].
func Peers(c *Cell) []*Message {
	epochOf := func(state operators.Values) float64 {
		_, shown, _ := c.split(progressState.Fields(), state)
		return shown[0] // without decoding the other fields
	}
	epoch := epochOf(c.state)
	return slices.DeleteFunc(slices.Clone(c.Received()), func(m *Message) bool { return epochOf(m.State) != epoch })
}
