package network

// The versions of the rules by which a file is read. A stored run goes on with the rules that it
// began with, since its genomes stand for the arcs that those gave.
const (
	firstReading  = 1
	latestReading = 2
)

// corrects is called where the first rules misread this file, and reports whether to read it rightly.
// The mistake finishes a sentence that begins with "the first release".
func (n *Network) corrects(mistake string) bool {
	if n.firstRules {
		n.notef("this run may be wrong, since it reads the file as the first release did, which %s; "+
			"start a new run, or add \"reading: %d\" under \"network\" in a copy of its configuration", mistake, latestReading)
		return false
	}
	n.Reading = latestReading
	return true
}
