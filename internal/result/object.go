package result

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// marshalObject writes a list as a JSON object, whose members keep their order.
func marshalObject[T any](list []T, member func(T) (name string, value any)) ([]byte, error) {
	var members [][]byte
	for _, element := range list {
		name, value := member(element)
		key, _ := json.Marshal(name) // any string can be
		text, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		members = append(members, fmt.Appendf(nil, "%s:%s", key, text))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

// unmarshalObject passes on each member of a JSON object, in order.
func unmarshalObject[V any](text []byte, add func(name string, value V)) error {
	dec := json.NewDecoder(bytes.NewReader(text))
	if open, err := dec.Token(); err != nil || open != json.Delim('{') {
		return errors.New("named values are not an object")
	}
	for dec.More() {
		name, err := dec.Token()
		if err != nil {
			return err
		}
		var value V
		if err := dec.Decode(&value); err != nil {
			return err
		}
		add(fmt.Sprint(name), value)
	}
	return nil
}
