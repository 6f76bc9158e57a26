package result

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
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
	var members [][]byte
	for _, m := range ms {
		name, _ := json.Marshal(m.Name) // any string can be
		value, err := json.Marshal(m.Value)
		if err != nil {
			return nil, err
		}
		members = append(members, fmt.Appendf(nil, "%s:%s", name, value))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (ms *Measures) UnmarshalJSON(text []byte) error {
	dec := json.NewDecoder(bytes.NewReader(text))
	if open, err := dec.Token(); err != nil || open != json.Delim('{') {
		return errors.New("measures are not an object")
	}
	*ms = Measures{}
	for dec.More() {
		name, err := dec.Token()
		if err != nil {
			return err
		}
		m := Measure{Name: fmt.Sprint(name)}
		if err := dec.Decode(&m.Value); err != nil {
			return err
		}
		*ms = append(*ms, m)
	}
	return nil
}
