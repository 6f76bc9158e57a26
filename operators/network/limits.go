package network

import "fmt"

// The limits on a file. They keep the memory that reading takes in proportion to the file's size.
// The roads of the USA in DIMACS form are 1.3 GiB, with 24 million nodes and 58 million links.
const (
	maxFileSize = 2 << 30
	maxNodes    = 1 << 25
	maxLinks    = 1 << 26
	maxDepth    = 64 // of elements, lists or objects within each other

	// A gzip file may expand to smallText, and beyond that by the factor maxExpansion.
	smallText, maxExpansion = 256 << 20, 100
	// A file may declare fewNodes, and beyond that one for each byte.
	fewNodes = 1 << 20
	// Rows times columns may be fewCells, and beyond that two for each byte.
	fewCells = 1 << 24
)

var (
	errTooManyLinks = fmt.Errorf("there are more than the limit of %d links; use a part of the network", maxLinks)
	errTooDeep      = fmt.Errorf("the nesting is deeper than the limit of %d; check that this is a network", maxDepth)
)

// checkDeclared refuses a number of nodes that a text cannot mean.
func checkDeclared(nodes int, text string) error {
	if most := min(max(len(text), fewNodes), maxNodes); nodes > most {
		return fmt.Errorf("%d nodes are more than the limit of %d for a file of this size; correct the count", nodes, most)
	}
	return nil
}

// checkCells refuses a table that is nearly all gaps, and too large to fill in.
func checkCells(rows, columns int, text string) error {
	if rows > maxLinks {
		return errTooManyLinks
	}
	if most := max(2*int64(len(text)), fewCells); int64(rows)*int64(columns) > most {
		return fmt.Errorf("%d rows of %d columns are more than the limit of %d values for a file of this size; remove columns that are mostly empty", rows, columns, most)
	}
	return nil
}
