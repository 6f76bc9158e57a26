package netproblem

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// ColumnNames returns the names of a network's numeric columns, with hops last.
func ColumnNames(net *network.Network) []string {
	var names []string
	for _, c := range net.Columns {
		names = append(names, c.Name)
	}
	if !slices.Contains(names, network.Hops) {
		names = append(names, network.Hops)
	}
	return names
}

// Column returns the name that a network has for the column that a flag names.
func Column(net *network.Network, flag, name string) (string, error) {
	c, ok := net.Column(name)
	if !ok && strings.EqualFold(name, network.Length) {
		return "", fmt.Errorf("%s: %s has no length, and no coordinates to find it from; give them with --nodes, or choose one of %s", flag, net.Name, suggest.Quoted(ColumnNames(net)))
	} else if !ok {
		return "", suggest.Unknown(flag, "numeric column", name, ColumnNames(net))
	}
	return c.Name, nil
}

// OptionalColumn settles a flag that names a column. If it is not given, it becomes
// the first of the usual names that the network has, or stays empty.
func OptionalColumn(net *network.Network, flag string, name *string, usual ...string) (err error) {
	if *name != "" {
		*name, err = Column(net, flag, *name)
		return err
	}
	for _, u := range usual {
		if c, ok := net.Column(u); ok {
			*name = c.Name
			break
		}
	}
	return nil
}

// NeededColumn is OptionalColumn for a flag that must not stay empty.
func NeededColumn(net *network.Network, flag string, name *string, usual ...string) error {
	if err := OptionalColumn(net, flag, name, usual...); err != nil || *name != "" {
		return err
	}
	return fmt.Errorf("%s is missing, and %s has no column named %q; choose one of %s", flag, net.Name, usual[0], suggest.Quoted(ColumnNames(net)))
}

var likeACost = regexp.MustCompile(`(?i)cost|weight|length|dist(ance)?\b|time|\bkm\b`)

var notACost = regexp.MustCompile(`(?i)^((link|edge|arc|osm|f|object)?[ _]?id|link|line|key|index|row|unnamed: 0)$`)

// CostColumn returns the column to minimise when a flag names none. That is allowed
// only if there is no choice, once the columns that are taken are left out.
func (in *Input) CostColumn(flag string, taken ...string) (string, error) {
	var free []string
	for _, c := range in.Network.Columns {
		if !slices.Contains(taken, c.Name) {
			free = append(free, c.Name)
		}
	}
	// A cost that is not numbers, such as "12 km", must not be passed over.
	free = append(free, slices.DeleteFunc(in.Network.TextColumns(), func(name string) bool { return !likeACost.MatchString(name) })...)
	switch {
	case len(free) == 1 && notACost.MatchString(free[0]):
		return "", fmt.Errorf("%s is missing, and %q does not sound like a cost; choose one of %s", flag, free[0], suggest.Quoted(ColumnNames(in.Network)))
	case len(free) == 0 && len(in.Network.TextColumns()) > 0:
		in.Notef("the file has no column of numbers, so each link costs 1; its others are %s", suggest.Quoted(in.Network.TextColumns()))
		return network.Hops, nil
	case len(free) == 0:
		in.Notef("the file has no column of costs, so each link costs 1")
		return network.Hops, nil
	case len(free) == 1:
		in.Notef("%q is minimised, as the only numeric column that could be; %s names another", free[0], flag)
		return free[0], nil
	}
	return "", fmt.Errorf("%s is missing, and %s has several columns; choose one of %s", flag, in.Network.Name, suggest.Quoted(append(free, network.Hops)))
}

// What NetworkX takes an absent attribute for, by its use.
var (
	AbsentCost     = 1.0
	AbsentUnitCost = 0.0 // of a flow
	AbsentCapacity = math.Inf(1)
	NeverAbsent    = math.NaN()
)

// Complete settles the missing values of the columns in use. An empty name is skipped.
func (in *Input) Complete(absent float64, columns ...string) error {
	for _, name := range columns {
		note, err := in.Network.Complete(name, absent)
		if err != nil {
			return err
		}
		if note != "" {
			in.Notef("%s", note)
		}
	}
	return nil
}

// NoteColumn notes where the values of a column in use come from, and the links that infinite ones close.
func (in *Input) NoteColumn(name string) {
	c, _ := in.Network.Column(name)
	if c.Origin != "" {
		in.Notef("%s", c.Origin)
	}
	if c.Closed() > 0 {
		in.Notef("links whose %s is infinite are closed: %d of them", c.Name, c.Closed())
	}
}
