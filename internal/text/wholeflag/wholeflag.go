// Package wholeflag has flags that take a whole number in a range. Pflag's own flags
// would read 010, as a script may write a seed, as 8.
package wholeflag

import (
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/pflag"
)

// Between returns a flag that takes the numbers from least to most.
func Between(value *int, least, most int) pflag.Value { return whole[int]{value, least, most} }

// Count returns a flag that takes the numbers from 1 up.
func Count(value *int) pflag.Value { return Between(value, 1, math.MaxInt) }

// Seed returns a flag that takes any seed.
func Seed(value *uint64) pflag.Value { return whole[uint64]{value, 0, math.MaxUint64} }

type whole[T int | uint64] struct {
	value       *T
	least, most T
}

func (w whole[T]) Set(text string) error {
	v, err := strconv.ParseUint(text, 10, 64)
	if err != nil || v < uint64(w.least) || v > uint64(w.most) {
		return fmt.Errorf("give a whole number from %d to %d, in digits only", w.least, w.most)
	}
	*w.value = T(v)
	return nil
}

func (w whole[T]) String() string { return fmt.Sprint(*w.value) }

func (whole[T]) Type() string { return "int" }
