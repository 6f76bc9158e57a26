package result

import (
	"fmt"
	"math"
	"strings"
)

// A Variable is what a solution gives one of its problem's: a float64, or else a choice.
type Variable struct {
	Name  string
	Value any
}

// String words it as NAME=VALUE.
func (v Variable) String() string {
	number, ok := v.Value.(float64)
	switch {
	case !ok:
		return fmt.Sprintf("%s=%v", v.Name, v.Value)
	case number == math.Trunc(number):
		return v.Name + "=" + Rounded(number, 16)
	}
	return v.Name + "=" + Rounded(number, 6)
}

// Variables are an object in JSON, which keeps the problem's order.
type Variables []Variable

// String words the first of them.
func (vs Variables) String() string {
	const most = 40
	var words []string
	for _, v := range vs[:min(len(vs), most)] {
		words = append(words, v.String())
	}
	if len(vs) > most {
		words = append(words, fmt.Sprintf("and %d more", len(vs)-most))
	}
	return strings.Join(words, ", ")
}

// MarshalJSON implements [json.Marshaler].
func (vs Variables) MarshalJSON() ([]byte, error) {
	return marshalObject(vs, func(v Variable) (string, any) { return v.Name, v.Value })
}

// UnmarshalJSON implements [json.Unmarshaler].
func (vs *Variables) UnmarshalJSON(text []byte) error {
	*vs = nil
	return unmarshalObject(text, func(name string, value any) { *vs = append(*vs, Variable{name, value}) })
}
