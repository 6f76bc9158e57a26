// Package network is the model of a network, and reads one from a file in any of the [Formats].
//
// A reader never guesses in silence. What it assumes is in [Network.Notes],
// and what it cannot decide is an error that names the line and the remedy.
// Remedies are worded as the command's flags, which match the fields of
// [Options].
package network
