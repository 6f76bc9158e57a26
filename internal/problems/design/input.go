package design

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/operators/design"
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

func (in *instance) Settle(ctx context.Context) error {
	if err := in.Open(ctx, cables); err != nil {
		return err
	}
	for _, step := range []func() error{in.checkNodes, in.readTypes, in.readDemands, in.settleColumns, in.settleNumbers, in.completeColumns} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// textOptions are those of the network that also apply to the files beside it.
func (in *instance) textOptions() network.Options {
	return network.Options{Encoding: in.Config.Network.Encoding, Decimal: in.Config.Network.Decimal, Missing: in.Config.Network.Missing}
}

func (in *instance) noteAll(file string, notes []string) {
	for _, note := range notes {
		in.Notef("%s: %s", file, note)
	}
}

func (in *instance) checkNodes() error {
	if slices.ContainsFunc(in.Network.Nodes, func(n network.Node) bool { return n.Zone }) {
		in.Notef("a design's demands may cross zones, as they do other nodes")
	}
	return in.Network.CheckNodeCosts()
}

func (in *instance) readTypes() error {
	path := in.Config.Design.Types.Path
	if path == "" {
		return nil
	}
	t, err := network.ReadTable(path, in.textOptions(), "type", "name", "id")
	if err != nil {
		return fmt.Errorf("--types: %w", err)
	}
	in.noteAll(path, t.Notes)
	costs, costErr := t.Amounts("cost")
	links, linksErr := t.Amounts("links", "max links", "ports")
	if err := cmp.Or(costErr, linksErr); err != nil {
		return err
	}
	for i, name := range t.Keys {
		if math.IsInf(costs[i], 0) || links[i] != math.Floor(links[i]) {
			return fmt.Errorf("%s:%d: give type %s a finite cost, and a whole number of links or inf", path, t.Lines[i], name)
		}
		in.query.Types = append(in.query.Types, design.Type{Name: name, Cost: costs[i], Links: links[i]})
	}
	return nil
}

func (in *instance) readDemands() error {
	d := &in.Config.Design
	if d.Demands.Path == "" {
		if d.Demand != "" {
			return errors.New("--demand names a column of the file of --demands; give that too")
		}
		return nil
	}
	list, err := network.ReadDemands(d.Demands.Path, in.textOptions())
	if err != nil {
		return fmt.Errorf("--demands: %w", err)
	}
	in.noteAll(list.Name, list.Notes)
	usual := []string{"demand", "traffic", "amount", "volume", "flow", "value"}
	if len(list.Columns) == 1 {
		usual = append(usual, list.Columns[0].Name)
	}
	if err := netproblem.NeededColumn(list, "--demand", &d.Demand, usual...); err != nil {
		return err
	}
	note, err := list.Complete(d.Demand, netproblem.NeverAbsent)
	if err != nil {
		return err
	}
	if note != "" {
		in.noteAll(list.Name, []string{note})
	}
	noted := len(in.Network.Notes)
	err = in.Network.SetDemands(list, d.Demand)
	in.Note(in.Network.Notes[noted:]...)
	in.RecordReading()
	return err
}

func (in *instance) settleColumns() error {
	d, net, q := &in.Config.Design, in.Network, &in.query
	usualCost := "cost"
	if net.Modules != nil {
		usualCost, q.CapacityCost, q.UnitCost = network.SetupCost, network.InstalledCost, network.RoutingCost
	}
	usualLengths := []string{network.Length, "distance", "km"}
	if c, _ := net.Column(network.Length); c.Origin != "" { // the file's own come first
		slices.Reverse(usualLengths)
	}
	err := errors.Join(
		netproblem.NeededColumn(net, "--cost", &d.Cost, usualCost),
		netproblem.NeededColumn(net, "--capacity", &d.Capacity, "capacity", "cap"),
		netproblem.OptionalColumn(net, "--length", &d.Length, usualLengths...),
		netproblem.OptionalColumn(net, "", &q.Reliability, "reliability"),
	)
	switch routed := len(net.Demands) > 0; {
	case err != nil:
		return err
	case routed && d.Flow != "":
		return errors.New("--flow names fixed flows, but there are demands to route; leave one out")
	case routed:
		if _, ok := net.Column("flow"); ok {
			in.Notef("the demands are routed, so the column of fixed flows is not used")
		}
	default:
		if err := netproblem.NeededColumn(net, "--flow", &d.Flow, "flow"); err != nil {
			return fmt.Errorf("%w; or give --demands FILE, with the traffic between nodes", err)
		}
	}
	if d.Length == "" {
		in.Notef("the file has no length, so there are no amplifiers and a demand takes the fewest links; --length names a column")
	}
	if net.Directed {
		in.Notef("a design's links run both ways, so a link that is listed both ways is one candidate")
	}
	in.NoteColumn(d.Cost)
	if d.Length != "" && d.Length != d.Cost {
		in.NoteColumn(d.Length)
	}
	q.Cost, q.Capacity, q.Flow, q.Length = d.Cost, d.Capacity, d.Flow, d.Length
	return nil
}

func (in *instance) completeColumns() error {
	q := in.query
	return cmp.Or(in.Complete(netproblem.AbsentCost, q.Cost), in.Complete(netproblem.NeverAbsent, q.Capacity, q.Flow, q.Length, q.Reliability))
}

func (in *instance) settleNumbers() error {
	d, q := &in.Config.Design, &in.query
	switch {
	case d.LinkReliability != nil:
		q.Reliability = ""
	case q.Reliability != "":
		in.Notef("each link works with the probability in the column %q; --link-reliability gives one for all", q.Reliability)
	default:
		d.LinkReliability = new(linkReliability)
	}
	if in.Network.Modules != nil { // SNDlib's costs are whole
		d.AmplifierCost = cmp.Or(d.AmplifierCost, new(0.0))
	}
	d.MinReliability = cmp.Or(d.MinReliability, new(minReliability))
	d.AmplifierCost = cmp.Or(d.AmplifierCost, new(float64(amplifierCost)))
	d.AmplifierSpan = cmp.Or(d.AmplifierSpan, new(float64(amplifierSpan)))
	if d.LinkReliability != nil {
		q.LinkReliability = *d.LinkReliability
	}
	q.MinReliability = *d.MinReliability
	q.Amplifiers = *d.AmplifierCost / *d.AmplifierSpan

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
		in.Notef("the default samples show a reliability of at most %v, so a design that is too dense to solve exactly counts as infeasible; "+
			"--set fitness.exact and fitness.samples allow more work", sampledLimit)
	}
	return nil
}
