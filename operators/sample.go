package operators

// A Sample is a problem to try operators on.
type Sample struct {
	Title   string
	Problem Problem
	// Initializers make its genomes, unless the operators on trial have an
	// initializer of their own for it. The first that fits is used. The set may hold
	// operators of other kinds too, which answer an algorithm's calls.
	Initializers Set
}
