package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Options settle what a file leaves open. The zero value decides from the file.
type Options struct {
	// Format is one of the [Formats].
	Format string `yaml:"format,omitempty"`
	// Direction overrides the file's.
	Direction Direction `yaml:"direction,omitempty"`
	// DirectionColumn names the column or attribute that gives each link's direction, or is "none".
	DirectionColumn string `yaml:"direction-column,omitempty"`
	// DirectionCodes says what that column's values mean, as in "1=forward,2=backward,3=both,4=closed".
	DirectionCodes string `yaml:"direction-codes,omitempty"`
	// Encoding names the character encoding, such as "windows-1250", of a
	// file without a byte-order mark.
	Encoding string `yaml:"encoding,omitempty"`
	// FromColumn and ToColumn name the columns of a CSV that hold each
	// link's ends.
	FromColumn string `yaml:"from-column,omitempty"`
	ToColumn   string `yaml:"to-column,omitempty"`
	// Decimal is the decimal mark of a CSV, "." or ",".
	Decimal string `yaml:"decimal,omitempty"`
	// Zero says what a 0 in a matrix is: "link", at no cost, or "none".
	Zero string `yaml:"zero,omitempty"`
	// Missing says what [Network.Complete] does with a link that lacks a value: "close" removes it, and
	// a number fills the value in. Columns can have their own, as in "close,toll=0".
	Missing string `yaml:"missing,omitempty"`

	// These name a column of a node table, or an attribute of the file's own nodes. NodeColumn
	// holds each node's name.
	NodeColumn  string `yaml:"node-column,omitempty"`
	LabelColumn string `yaml:"label-column,omitempty"`
	XColumn     string `yaml:"x-column,omitempty"`
	YColumn     string `yaml:"y-column,omitempty"`
	// Coordinates is "degrees" or "plane".
	Coordinates string `yaml:"coordinates,omitempty"`
	// Unplaced says what becomes of the lengths at a node without coordinates: "close" makes them
	// infinite, and "estimate" puts the node among its neighbours. Otherwise they are missing.
	Unplaced string `yaml:"unplaced,omitempty"`

	// KeepNodeTables fills [Network.NodeTables], for a caller that knows more columns than this package does.
	KeepNodeTables bool `yaml:"-"`

	// Reading is the version of the rules, or zero for the latest, which is 2. Version 1 misreads some
	// directions and names, with a note, and is only for going on with a run that began with it.
	Reading int `yaml:"reading,omitempty"`
}

// A Direction says how links are to be taken.
type Direction string

// The directions. The empty one leaves it to the file.
const (
	Directed   Direction = "directed"
	Undirected Direction = "undirected"
)

// The values of [Options.Coordinates].
const degrees, plane = "degrees", "plane"

// labelNames returns those that the column of labels may have.
func (o Options) labelNames() []string {
	if o.LabelColumn != "" {
		return []string{o.LabelColumn}
	}
	return labelNames
}

func (o Options) check() error {
	for _, c := range []struct {
		flag, value string
		choices     []string
	}{
		{"format", o.Format, Formats()},
		{"decimal", o.Decimal, []string{string(point), string(comma)}},
		{"zero", o.Zero, []string{"link", "none"}},
		{"coordinates", o.Coordinates, []string{degrees, plane}},
		{"unplaced", o.Unplaced, []string{"close", "estimate"}},
	} {
		if c.value != "" && !slices.Contains(c.choices, c.value) {
			return fmt.Errorf("--%s: give one of %q, not %q", c.flag, c.choices, c.value)
		}
	}
	switch {
	case (o.XColumn == "") != (o.YColumn == ""):
		return errors.New("--x-column and --y-column go together; give both")
	case o.Direction != "" && o.DirectionColumn+o.DirectionCodes != "":
		return fmt.Errorf("--%s overrides every column, so --direction-column and --direction-codes do not go with it; leave one out", o.Direction)
	case o.Reading < 0 || o.Reading > latestReading:
		return fmt.Errorf("reading is %d, and this release knows 1 to %d; use a newer one", o.Reading, latestReading)
	}
	_, codesErr := parseCodes(o.DirectionCodes)
	_, missingErr := parseRemedies(o.Missing)
	return cmp.Or(codesErr, missingErr)
}
