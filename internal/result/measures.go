package result

import (
	"math"

	"github.com/vicinity-evo/vicinity/runtime"
)

// A Run is the outcome of one of a simulation's. Its seed repeats it alone.
type Run struct {
	Seed        uint64         `json:"seed"`
	Generations int            `json:"generations"`
	Stopped     runtime.Reason `json:"stopped"`
	Measures    Measures       `json:"measures"`
}

// A Measure is a named number of a model. Its value is nil if it has none, or if that is not finite.
type Measure struct {
	Name  string
	Value *float64
}

// Number returns the value, or NaN for none.
func (m Measure) Number() float64 {
	if m.Value == nil {
		return math.NaN()
	}
	return *m.Value
}

// Measures are an object in JSON, which keeps the model's order.
type Measures []Measure

// MarshalJSON implements [json.Marshaler].
func (ms Measures) MarshalJSON() ([]byte, error) {
	return marshalObject(ms, func(m Measure) (string, any) { return m.Name, m.Value })
}

// UnmarshalJSON implements [json.Unmarshaler].
func (ms *Measures) UnmarshalJSON(text []byte) error {
	*ms = Measures{}
	return unmarshalObject(text, func(name string, value *float64) { *ms = append(*ms, Measure{name, value}) })
}
