package network

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

var (
	sndlibStart = regexp.MustCompile(`^(\?SNDlib|(META|NODES)\s*\($)`)
	spaceOut    = strings.NewReplacer("(", " ( ", ")", " ) ")
)

// The columns of an SNDlib network, which also has [Network.Modules].
const (
	InstalledCapacity = "capacity"
	InstalledCost     = "capacity_cost"
	RoutingCost       = "routing_cost"
	SetupCost         = "setup_cost"
)

// An sndlibReader adds the entries of a file's sections to a network.
type sndlibReader struct {
	namer
	units      string // of the coordinates, if the file says
	restricted bool   // some demand may not take every path
}

func newSNDlibReader(n *Network) *sndlibReader {
	n.Columns = []Column{{Name: InstalledCapacity}, {Name: InstalledCost}, {Name: RoutingCost}, {Name: SetupCost}}
	return &sndlibReader{namer: namer{Network: n}}
}

// readSNDlib reads a network in SNDlib's native format.
func (n *Network) readSNDlib(text string, opts Options) error {
	r := newSNDlibReader(n)
	var f []string
	section, opened, depth := "", 0, 0
	for number, line := range lines(text) {
		line, _, _ = strings.Cut(line, "#")
		f = appendFields(f[:0], spaceOut.Replace(line))
		var err error
		switch {
		case len(f) == 0 || line[0] == '?':
			continue
		case depth == 0 && (len(f) < 2 || f[1] != "(" || len(f) > 2 && !slices.Equal(f[2:], []string{")"})):
			err = fmt.Errorf(`expected a section such as "LINKS (", not %.40q`, line)
		case depth == 0:
			section, opened = f[0], number
			if !slices.Contains([]string{"META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS"}, section) {
				err = fmt.Errorf("an SNDlib network has no section %.40q; give the network's file, not a model or a solution", section)
			}
		case len(f) == 1 && f[0] == ")":
		case section == "NODES":
			err = r.node(f)
		case section == "LINKS":
			err = r.link(f, number)
		case section == "DEMANDS":
			err = r.demand(f)
		case section == "ADMISSIBLE_PATHS":
			r.restricted = true
		}
		if err != nil {
			return lineError(n.Name, number, "%v", err)
		}
		depth += strings.Count(line, "(") - strings.Count(line, ")")
	}
	if depth != 0 {
		return lineError(n.Name, opened, `the %s section is not closed by ")"; check that the file is whole`, section)
	}
	r.finish(opts)
	return nil
}

func (r *sndlibReader) finish(opts Options) {
	if r.restricted {
		r.notef("the file's admissible paths and limits on their length are not applied")
	}
	r.settleUnits(cmp.Or(opts.Coordinates, r.units), true)
	r.guessDirection()
}

func (r *sndlibReader) node(f []string) error {
	if f[0] == "" || r.find(f[0]) >= 0 {
		return fmt.Errorf("a node is named %.40q, which is empty or taken; rename it", f[0])
	}
	r.index(f[0])
	if len(f) == 1 {
		return nil
	}
	if len(f) == 5 && f[1] == "(" && f[4] == ")" {
		if at := (Place{strict.parse(f[2]), strict.parse(f[3])}); math.Abs(at.X)+math.Abs(at.Y) <= maxValue {
			r.Nodes[len(r.Nodes)-1].At = &at
			return nil
		}
	}
	return errors.New(`expected "NAME ( LONGITUDE LATITUDE )"`)
}

// ends reads the "ID ( FROM TO )" at the start of an entry.
func (r *sndlibReader) ends(f []string) (from, to int, err error) {
	for _, name := range f[2:4] {
		if r.find(name) < 0 {
			return 0, 0, fmt.Errorf("node %.40q is not in the NODES section; add it there", name)
		}
	}
	return r.find(f[2]), r.find(f[3]), nil
}

func (r *sndlibReader) link(f []string, line int) error {
	if len(f) < 11 || len(f)%2 == 0 || f[1] != "(" || f[4] != ")" || f[9] != "(" || f[len(f)-1] != ")" {
		return errors.New(`expected "ID ( FROM TO ) CAPACITY CAPACITY_COST ROUTING_COST SETUP_COST ( MODULE_CAPACITY MODULE_COST ... )"`)
	}
	from, to, err := r.ends(f)
	if err != nil {
		return err
	}
	var modules []Module
	for pair := range slices.Chunk(f[10:len(f)-1], 2) {
		m := Module{strict.parse(pair[0]), strict.parse(pair[1])}
		if !(m.Capacity > 0 && m.Cost >= 0) || math.IsInf(m.Capacity+m.Cost, 0) {
			return fmt.Errorf("a module has capacity %.20q and cost %.20q; give numbers, the first above 0 and the second from 0 up", pair[0], pair[1])
		}
		modules = append(modules, m)
	}
	r.Links = append(r.Links, Link{from, to, line})
	r.Modules = append(r.Modules, modules)
	for i := range r.Columns {
		r.Columns[i].add(f[5+i], strict)
	}
	return nil
}

func (r *sndlibReader) demand(f []string) error {
	if len(f) != 8 || f[1] != "(" || f[4] != ")" {
		return errors.New(`expected "ID ( FROM TO ) ROUTING_UNIT VALUE MAX_PATH_LENGTH"`)
	}
	from, to, err := r.ends(f)
	if err != nil {
		return err
	}
	amount := strict.parse(f[6])
	if !(amount >= 0) || math.IsInf(amount, 0) {
		return fmt.Errorf("a demand is %.20q; give a number from 0 up", f[6])
	}
	r.Demands = append(r.Demands, Demand{from, to, amount})
	r.restricted = r.restricted || f[7] != "UNLIMITED"
	return nil
}
