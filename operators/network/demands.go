package network

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

var tripsOrigin = regexp.MustCompile(`(?i)^origin\s+(\d+)$`)

func isTrips(text string) bool {
	_, line := firstLine(text, "<~")
	return tripsOrigin.MatchString(start(line))
}

// ReadDemands reads traffic as a network that has a link for each demand. The file is a TNTP table of
// trips, or is read as by [ReadFile]: a row of a list or an entry of a matrix is one demand.
func ReadDemands(path string, opts Options) (*Network, error) {
	n := &Network{Name: path}
	text, err := n.readFile(opts.Encoding)
	if err != nil {
		return nil, err
	}
	// A remedy for one column is for the network's.
	remedies, err := parseRemedies(opts.Missing)
	if err != nil {
		return nil, err
	}
	if isTrips(text) {
		err = n.readTrips(text)
	} else {
		_, err = n.parse(text, Options{Decimal: opts.Decimal, Direction: Directed, Zero: "none"})
	}
	if err != nil {
		return nil, err
	}
	n.remedies = slices.DeleteFunc(remedies, func(r remedy) bool { return r.column != "" })
	return n, nil
}

// readTrips reads "Origin FROM", and after it any number of "TO : AMOUNT;".
func (n *Network) readTrips(text string) error {
	nodes, amounts := namer{Network: n}, Column{Name: "demand"}
	origin, declared, sum := "", math.NaN(), 0.0
	for number, line := range lines(text) {
		line, _, _ = strings.Cut(line, "~")
		if total, ok := strings.CutPrefix(strings.ToUpper(line), "<TOTAL OD FLOW>"); ok {
			declared = strict.parse(strings.TrimSpace(total))
		}
		if match := tripsOrigin.FindStringSubmatch(strings.TrimSpace(line)); match != nil {
			origin = match[1]
			continue
		}
		for trip := range strings.SplitSeq(line, ";") {
			to, amount, ok := strings.Cut(trip, ":")
			to = strings.TrimSpace(to)
			if origin == "" || to == "" && !ok {
				continue
			}
			if !ok || count(to) < 0 {
				return lineError(n.Name, number, `expected "NODE : TRIPS;", not %.40q`, strings.TrimSpace(trip))
			}
			amount = strings.TrimSpace(amount)
			if strict.parse(amount) != 0 {
				amounts.add(amount, strict)
				n.Links = append(n.Links, Link{nodes.index(origin), nodes.index(to), number})
				sum += strict.parse(amount)
			}
		}
	}
	switch missing := math.Abs(declared-sum) / declared; {
	case len(n.Links) == 0:
		return fmt.Errorf("%s: the file has no trips", n.Name)
	case missing > 1e-3:
		return fmt.Errorf("%s: the file declares %v trips but lists %v; check that it is whole, or correct the total", n.Name, declared, Round(sum))
	case missing > 1e-9:
		n.notef("the file declares %v trips but lists %v, which is taken for rounding", declared, Round(sum))
	}
	n.Columns, n.Directed = []Column{amounts}, true
	return nil
}

// SetDemands replaces the network's demands by the links of another, with the amounts in its named
// column. Those name their nodes by name, or by a label that only one has.
func (n *Network) SetDemands(list *Network, column string) error {
	amounts, err := list.Costs(column)
	if err != nil {
		return err
	}
	nodes, err := n.identify(list)
	if err != nil {
		return err
	}
	n.Demands = nil
	for i, l := range list.Links {
		for _, end := range []int{l.From, l.To} {
			if nodes[end] < 0 {
				return list.LinkError(i, "%s has no node %q, nor just one with that label; correct the name", n.Name, list.Nodes[end].Name)
			}
		}
		if math.IsInf(amounts.Values[i], 0) {
			return list.LinkError(i, "%s is infinite; give a number", amounts.Name)
		}
		n.Demands = append(n.Demands, Demand{nodes[l.From], nodes[l.To], amounts.Values[i]})
	}
	return nil
}
