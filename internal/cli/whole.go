package cli

import (
	"fmt"
	"math"
	"strconv"
)

// A whole is a flag that takes a whole number in a range. Pflag's own flags
// would read 010, as a script may write a seed, as 8.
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

func countFlag(value *int) whole[int] { return whole[int]{value, 1, math.MaxInt} }

func seedFlag(value *uint64) whole[uint64] { return whole[uint64]{value, 0, math.MaxUint64} }
