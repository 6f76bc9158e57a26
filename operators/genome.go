package operators

import "slices"

// A Genome is a candidate solution in the form that operators vary. Its
// [Encoding] says which of the two fields is in use.
//
// Genomes are shared without copying, so one that has been returned from an
// operator must never be modified. Modify a [Genome.Clone].
type Genome struct {
	Ints  []int32
	Reals []float64
}

// Len returns the number of genes.
func (g Genome) Len() int { return len(g.Ints) + len(g.Reals) }

// Clone returns a copy of g that shares no memory with it.
func (g Genome) Clone() Genome {
	return Genome{Ints: slices.Clone(g.Ints), Reals: slices.Clone(g.Reals)}
}

// Equal reports whether two genomes have the same genes.
func (g Genome) Equal(other Genome) bool {
	return slices.Equal(g.Ints, other.Ints) && slices.Equal(g.Reals, other.Reals)
}

// An Encoding names a kind of genome, so that an operator can say what it
// works on. A problem may name an encoding of its own.
type Encoding string

// The encodings that need no problem.
const (
	Permutation Encoding = "permutation" // Ints holds each of 0 to n-1 once
	Bits        Encoding = "bits"        // Ints holds zeros and ones
	Reals       Encoding = "reals"       // Reals holds finite numbers
)

// An Individual is a genome with its score.
type Individual struct {
	Genome Genome
	Score  Score
	// Founder is the cell whose first individual this one descends from, in a run that
	// follows lineages.
	Founder int
}
