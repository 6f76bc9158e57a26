package cli

import (
	"errors"
	"strconv"
	"strings"
)

// A point is the value of a flag that has a number for each objective.
type point []float64

func (p *point) Set(text string) error {
	*p = nil
	for field := range strings.SplitSeq(text, ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil {
			return errors.New("give numbers with commas between them, such as 1.1,1.1")
		}
		*p = append(*p, v)
	}
	return nil
}

func (*point) String() string { return "" }

func (*point) Type() string { return "numbers" }
