package job

import (
	"fmt"
	"slices"

	"github.com/vicinity-evo/vicinity/internal/job/start"
	"github.com/vicinity-evo/vicinity/internal/text/suggest"
	"github.com/vicinity-evo/vicinity/operators"
	"github.com/vicinity-evo/vicinity/operators/network"
)

// readInitialSolutions gives the known ones to evenly spaced cells, from the first.
func (j *Job) readInitialSolutions() error {
	given := &j.Config.Initial
	if given.Path == "" {
		return nil
	}
	var genomes []operators.Genome
	path, err := start.File(given.Path)
	if err == nil {
		genomes, err = start.Read(path, j.run.Problem)
	}
	if err != nil {
		return fmt.Errorf("--initial: %w", err)
	}
	given.Path = path // which can be pinned
	cells := j.run.Topology.Len()
	taken := min(len(genomes), cells)
	if taken < len(genomes) {
		j.notef("--initial has %d solutions, of which the %d cells take evenly spaced ones", len(genomes), cells)
	}
	j.run.Genomes = make(map[int]operators.Genome)
	for i := range taken {
		j.run.Genomes[i*cells/taken] = genomes[i*(len(genomes)-1)/max(taken-1, 1)]
	}
	return nil
}

// readFirstStates takes them from --initial, or else from the last table of the network's nodes that has a field.
func (j *Job) readFirstStates() error {
	sim := j.simulation
	if path := j.Config.Initial.Path; path != "" {
		if err := j.readStateTable(path); err != nil {
			return fmt.Errorf("--initial: %w", err)
		}
		return nil
	}
	if j.cellNetwork == nil {
		return nil
	}
	for _, t := range slices.Backward(j.cellNetwork.NodeTables) {
		if len(sim.FieldsIn(t)) > 0 {
			return j.noting(sim.ReadNodes(t))
		}
	}
	if path := j.Config.Nodes.Path; path != "" {
		j.notef("%s has no column for a field of the model (%s), so the model makes its own first state", path, suggest.Quoted(sim.Spec.Fields.Names()))
	}
	return nil
}

func (j *Job) readStateTable(path string) error {
	sim, options := j.simulation, j.topologyOptions()
	t, err := network.ReadTable(path, options, "cell")
	if t != nil || j.cellNetwork == nil {
		if err != nil {
			return err
		}
		j.note(t.Notes...)
		return j.noting(sim.ReadCells(t, j.run.Topology.Len()))
	}

	net := *j.cellNetwork // which the table must not add to
	net.Nodes, net.Columns, net.Notes = slices.Clone(net.Nodes), nil, nil
	if err := net.ReadNodes(path, options); err != nil {
		return err
	}
	t = net.NodeTables[len(net.NodeTables)-1]
	if len(sim.FieldsIn(t)) == 0 {
		return fmt.Errorf("%s has no column for a field of the model; name one %s", path, suggest.Quoted(sim.Spec.Fields.Names()))
	}
	j.note(net.Notes...)
	return j.noting(sim.ReadNodes(t))
}

// noting keeps the notes of a step that has not failed.
func (j *Job) noting(notes []string, err error) error {
	if err == nil {
		j.note(notes...)
	}
	return err
}
