// Package codec carries a problem's data to plugins as a protobuf message.
package codec

import (
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/vicinity-evo/vicinity/operators"
)

// Marshal returns p with the message as its data.
func Marshal(p operators.Problem, m proto.Message) (operators.Problem, error) {
	var err error
	if p.Data, err = proto.Marshal(m); err != nil {
		return operators.Problem{}, fmt.Errorf("encoding the %s problem: %w", p.Name, err)
	}
	return p, nil
}

// Unmarshal fills in the message from the data of p, which must have the given name.
func Unmarshal(p operators.Problem, name string, m proto.Message) error {
	if p.Name != name {
		return fmt.Errorf("the problem is %q, not %q", p.Name, name)
	}
	if err := proto.Unmarshal(p.Data, m); err != nil {
		return fmt.Errorf("decoding the %s problem: %w", name, err)
	}
	return nil
}
