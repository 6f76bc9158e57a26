package reliability

import "math/bits"

// A partition groups 16 slots. It has four bits for each: the lowest slot of its
// group.
type partition uint64

const (
	slots           = 16
	apart partition = 0xfedcba9876543210 // each slot in a group of its own
	ones  partition = 0x1111111111111111
)

func (p partition) group(slot int) partition { return p >> (4 * slot) & 0xf }

// members returns a 1 in the bits of each slot of a group.
func (p partition) members(group partition) partition {
	differs := p ^ group*ones
	return ones &^ (differs | differs>>1 | differs>>2 | differs>>3)
}

// merge joins the groups of two slots.
func (p partition) merge(a, b int) partition {
	low, high := min(p.group(a), p.group(b)), max(p.group(a), p.group(b))
	return p ^ p.members(high)*(low^high)
}

// without puts a slot in a group of its own, or returns false if it was alone.
func (p partition) without(slot int) (partition, bool) {
	group, self := p.group(slot), partition(1)<<(4*slot)
	others := p.members(group) &^ self
	lowest := partition(bits.TrailingZeros64(uint64(others)) / 4)
	return p ^ others*(group^lowest) ^ self*(group^partition(slot)), others != 0
}

// A distribution is the probabilities of partitions. It is a hash table of its own
// because a map takes most of the time, and its order would change the rounding.
type distribution struct {
	list  []state
	table []int32 // one more than an index into list, or zero
}

type state struct {
	partition   partition
	probability float64
}

// reset empties d, and makes room for n states.
func (d *distribution) reset(n int) {
	d.list = d.list[:0]
	d.table = append(d.table[:0], make([]int32, 2<<bits.Len(uint(n)))...)
}

func (d *distribution) add(p partition, probability float64) {
	mask := uint64(len(d.table) - 1)
	for h := uint64(p) * 0x9e3779b97f4a7c15 >> bits.LeadingZeros64(mask); ; h = (h + 1) & mask {
		if d.table[h] == 0 {
			d.list = append(d.list, state{p, probability})
			d.table[h] = int32(len(d.list))
			return
		}
		if s := &d.list[d.table[h]-1]; s.partition == p {
			s.probability += probability
			return
		}
	}
}

// addWithout adds p once the nodes in some slots have left the frontier. One that
// is alone when it leaves is cut off for good, and then nothing is added.
func (d *distribution) addWithout(leaving []int, p partition, probability float64) {
	for _, slot := range leaving {
		var ok bool
		if p, ok = p.without(slot); !ok {
			return
		}
	}
	d.add(p, probability)
}
