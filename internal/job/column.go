package job

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/suggest"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// columnNames returns the names of a network's numeric columns, with hops last.
func columnNames(net *network.Network) []string {
	var names []string
	for _, c := range net.Columns {
		names = append(names, c.Name)
	}
	if !slices.Contains(names, network.Hops) {
		names = append(names, network.Hops)
	}
	return names
}

// column returns the name that a network has for the column that a flag names.
func column(net *network.Network, flag, name string) (string, error) {
	c, ok := net.Column(name)
	if !ok && strings.EqualFold(name, network.Length) {
		return "", fmt.Errorf("%s: %s has no length, and no coordinates to find it from; give them with --nodes, or choose one of %s", flag, net.Name, suggest.Quoted(columnNames(net)))
	} else if !ok {
		return "", suggest.Unknown(flag, "numeric column", name, columnNames(net))
	}
	return c.Name, nil
}

// optionalColumn settles a flag that names a column. If it is not given, it becomes
// the first of the usual names that the network has, or stays empty.
func optionalColumn(net *network.Network, flag string, name *string, usual ...string) (err error) {
	if *name != "" {
		*name, err = column(net, flag, *name)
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

// neededColumn is optionalColumn for a flag that must not stay empty.
func neededColumn(net *network.Network, flag string, name *string, usual ...string) error {
	if err := optionalColumn(net, flag, name, usual...); err != nil || *name != "" {
		return err
	}
	return fmt.Errorf("%s is missing, and %s has no column named %q; choose one of %s", flag, net.Name, usual[0], suggest.Quoted(columnNames(net)))
}

var likeACost = regexp.MustCompile(`(?i)cost|weight|length|dist(ance)?\b|time|\bkm\b`)

var notACost = regexp.MustCompile(`(?i)^((link|edge|arc|osm|f|object)?[ _]?id|link|line|key|index|row|unnamed: 0)$`)

// costColumn returns the column to minimise when a flag names none. That is allowed
// only if there is no choice, once the columns that are taken are left out.
func (j *Job) costColumn(flag string, taken ...string) (string, error) {
	var free []string
	for _, c := range j.Network.Columns {
		if !slices.Contains(taken, c.Name) {
			free = append(free, c.Name)
		}
	}
	// A cost that is not numbers, such as "12 km", must not be passed over.
	free = append(free, slices.DeleteFunc(j.Network.TextColumns(), func(name string) bool { return !likeACost.MatchString(name) })...)
	switch {
	case len(free) == 1 && notACost.MatchString(free[0]):
		return "", fmt.Errorf("%s is missing, and %q does not sound like a cost; choose one of %s", flag, free[0], suggest.Quoted(columnNames(j.Network)))
	case len(free) == 0 && len(j.Network.TextColumns()) > 0:
		j.notef("the file has no column of numbers, so each link costs 1; its others are %s", suggest.Quoted(j.Network.TextColumns()))
		return network.Hops, nil
	case len(free) == 0:
		j.notef("the file has no column of costs, so each link costs 1")
		return network.Hops, nil
	case len(free) == 1:
		j.notef("%q is minimised, as the only numeric column that could be; %s names another", free[0], flag)
		return free[0], nil
	}
	return "", fmt.Errorf("%s is missing, and %s has several columns; choose one of %s", flag, j.Network.Name, suggest.Quoted(append(free, network.Hops)))
}

// What NetworkX takes an absent attribute for, by its use.
var (
	absentCost     = 1.0
	absentUnitCost = 0.0 // of a flow
	absentCapacity = math.Inf(1)
	neverAbsent    = math.NaN()
)

// complete settles the missing values of the columns in use. An empty name is skipped.
func (j *Job) complete(absent float64, columns ...string) error {
	for _, name := range columns {
		note, err := j.Network.Complete(name, absent)
		if err != nil {
			return err
		}
		if note != "" {
			j.notef("%s", note)
		}
	}
	return nil
}

// noteColumn notes where the values of a column in use come from, and the links that infinite ones close.
func (j *Job) noteColumn(name string) {
	c, _ := j.Network.Column(name)
	if c.Origin != "" {
		j.notef("%s", c.Origin)
	}
	if c.Closed() > 0 {
		j.notef("links whose %s is infinite are closed: %d of them", c.Name, c.Closed())
	}
}
