package job

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/design"
	"github.com/vicinity-evo/vicinity/operators/design/reliability"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// The defaults of a design. The paper gives all but the first.
const (
	linkReliability = 0.95
	minReliability  = 0.95
	amplifierCost   = 6
	amplifierSpan   = 15
)

// sampledLimit is the bound of the stock fitness when none of its samples fails.
const sampledLimit = 0.9984

type designJob struct {
	*Job
	query     design.Query
	design    *design.Problem
	confirmed map[string]reliability.Estimate // by links, which many designs share
}

func (j *designJob) settle() (algorithm string, err error) {
	for _, step := range []func() error{j.checkNodes, j.readTypes, j.readDemands, j.settleColumns, j.settleNumbers, j.completeColumns} {
		if err := step(); err != nil {
			return "", err
		}
	}
	return "mampc", nil
}

// textOptions are those of the network that also apply to the files beside it.
func (j *designJob) textOptions() network.Options {
	return network.Options{Encoding: j.Config.Network.Encoding, Decimal: j.Config.Network.Decimal, Missing: j.Config.Network.Missing}
}

func (j *designJob) noteAll(file string, notes []string) {
	for _, note := range notes {
		j.notef("%s: %s", file, note)
	}
}

func (j *designJob) checkNodes() error {
	if slices.ContainsFunc(j.Network.Nodes, func(n network.Node) bool { return n.Zone }) {
		j.notef("a design's demands may cross zones, as they do other nodes")
	}
	return j.Network.CheckNodeCosts()
}

func (j *designJob) readTypes() error {
	path := j.Config.Design.Types.Path
	if path == "" {
		return nil
	}
	t, err := network.ReadTable(path, j.textOptions(), "type", "name", "id")
	if err != nil {
		return fmt.Errorf("--types: %w", err)
	}
	j.noteAll(path, t.Notes)
	costs, costErr := t.Amounts("cost")
	links, linksErr := t.Amounts("links", "max links", "ports")
	if err := cmp.Or(costErr, linksErr); err != nil {
		return err
	}
	for i, name := range t.Keys {
		if math.IsInf(costs[i], 0) || links[i] != math.Floor(links[i]) {
			return fmt.Errorf("%s:%d: give type %s a finite cost, and a whole number of links or inf", path, t.Lines[i], name)
		}
		j.query.Types = append(j.query.Types, design.Type{Name: name, Cost: costs[i], Links: links[i]})
	}
	return nil
}

func (j *designJob) readDemands() error {
	d := &j.Config.Design
	if d.Demands.Path == "" {
		if d.Demand != "" {
			return errors.New("--demand names a column of the file of --demands; give that too")
		}
		return nil
	}
	list, err := network.ReadDemands(d.Demands.Path, j.textOptions())
	if err != nil {
		return fmt.Errorf("--demands: %w", err)
	}
	j.noteAll(list.Name, list.Notes)
	usual := []string{"demand", "traffic", "amount", "volume", "flow", "value"}
	if len(list.Columns) == 1 {
		usual = append(usual, list.Columns[0].Name)
	}
	if err := neededColumn(list, "--demand", &d.Demand, usual...); err != nil {
		return err
	}
	note, err := list.Complete(d.Demand, neverAbsent)
	if err != nil {
		return err
	}
	if note != "" {
		j.noteAll(list.Name, []string{note})
	}
	noted := len(j.Network.Notes)
	err = j.Network.SetDemands(list, d.Demand)
	j.Notes = append(j.Notes, j.Network.Notes[noted:]...)
	j.recordReading()
	return err
}

func (j *designJob) settleColumns() error {
	d, net, q := &j.Config.Design, j.Network, &j.query
	usualCost := "cost"
	if net.Modules != nil {
		usualCost, q.CapacityCost, q.UnitCost = network.SetupCost, network.InstalledCost, network.RoutingCost
	}
	usualLengths := []string{network.Length, "distance", "km"}
	if c, _ := net.Column(network.Length); c.Origin != "" { // the file's own come first
		slices.Reverse(usualLengths)
	}
	err := errors.Join(
		neededColumn(net, "--cost", &d.Cost, usualCost),
		neededColumn(net, "--capacity", &d.Capacity, "capacity", "cap"),
		optionalColumn(net, "--length", &d.Length, usualLengths...),
		optionalColumn(net, "", &q.Reliability, "reliability"),
	)
	switch routed := len(net.Demands) > 0; {
	case err != nil:
		return err
	case routed && d.Flow != "":
		return errors.New("--flow names fixed flows, but there are demands to route; leave one out")
	case routed:
		if _, ok := net.Column("flow"); ok {
			j.notef("the demands are routed, so the column of fixed flows is not used")
		}
	default:
		if err := neededColumn(net, "--flow", &d.Flow, "flow"); err != nil {
			return fmt.Errorf("%w; or give --demands FILE, with the traffic between nodes", err)
		}
	}
	if d.Length == "" {
		j.notef("the file has no length, so there are no amplifiers and a demand takes the fewest links; --length names a column")
	}
	if net.Directed {
		j.notef("a design's links run both ways, so a link that is listed both ways is one candidate")
	}
	j.noteColumn(d.Cost)
	if d.Length != "" && d.Length != d.Cost {
		j.noteColumn(d.Length)
	}
	q.Cost, q.Capacity, q.Flow, q.Length = d.Cost, d.Capacity, d.Flow, d.Length
	return nil
}

func (j *designJob) completeColumns() error {
	q := j.query
	return cmp.Or(j.complete(absentCost, q.Cost), j.complete(neverAbsent, q.Capacity, q.Flow, q.Length, q.Reliability))
}

func (j *designJob) settleNumbers() error {
	d, q := &j.Config.Design, &j.query
	switch {
	case d.LinkReliability != nil:
		q.Reliability = ""
	case q.Reliability != "":
		j.notef("each link works with the probability in the column %q; --link-reliability gives one for all", q.Reliability)
	default:
		d.LinkReliability = new(linkReliability)
	}
	if j.Network.Modules != nil { // SNDlib's costs are whole
		d.AmplifierCost = cmp.Or(d.AmplifierCost, new(0.0))
	}
	d.MinReliability = cmp.Or(d.MinReliability, new(minReliability))
	d.AmplifierCost, d.AmplifierSpan = cmp.Or(d.AmplifierCost, new(float64(amplifierCost))), cmp.Or(d.AmplifierSpan, new(float64(amplifierSpan)))
	if d.LinkReliability != nil {
		q.LinkReliability = *d.LinkReliability
	}
	q.MinReliability, q.Amplifiers = *d.MinReliability, *d.AmplifierCost / *d.AmplifierSpan

	switch {
	case !(q.LinkReliability >= 0 && q.LinkReliability <= 1):
		return fmt.Errorf("--link-reliability is a probability; give a number from 0 to 1, not %v", q.LinkReliability)
	case !(q.MinReliability >= 0 && q.MinReliability <= 1):
		return fmt.Errorf("--min-reliability is a probability; give a number from 0 to 1, not %v", q.MinReliability)
	case !(*d.AmplifierCost >= 0 && *d.AmplifierCost <= 1e50):
		return fmt.Errorf("--amplifier-cost must be from 0 to 1e50, not %v", *d.AmplifierCost)
	case !(*d.AmplifierSpan >= 1e-50):
		return fmt.Errorf("--amplifier-span must be above 0, not %v", *d.AmplifierSpan)
	case q.MinReliability > sampledLimit:
		j.notef("the default samples show a reliability of at most %v, so a design that is too dense to solve exactly counts as infeasible; "+
			"--set fitness.exact and fitness.samples allow more work", sampledLimit)
	}
	return nil
}
