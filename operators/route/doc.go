// Package route is the problem of the best routes between two nodes of a
// network, by one objective or several and within limits. It has the two
// encodings of a route, and the operators for [Path] genomes.
//
// No operator here searches for a shortest path from source to target, on any
// weighting. New stretches are grown at random, and the only search that adds
// up costs is confined to a bounded number of nodes and to half of a route.
// Whether a change is kept is for the fitness to say, so the operators also
// work for an objective that is not a sum over arcs.
package route
