package runtime

import (
	"slices"

	"github.com/vicinity-evo/vicinity/agents"
)

// migrate brings a checkpoint of version 1 up to date. Its messages had no state, so the wave of
// [agents.Weighing] carried the best and the worst values as the two points of an agent without a genome.
func (c *Checkpoint) migrate() {
	for _, memory := range c.memories {
		if memory == nil {
			continue
		}
		for _, messages := range memory.UnderWay {
			for _, m := range messages {
				migrateMessage(m)
			}
		}
	}
}

func migrateMessage(m *agents.Message) {
	if m.Kind != "survey" && m.Kind != "weigh" || len(m.Agents) != 1 {
		return
	}
	if a := m.Agents[0]; a.Genome.Len() == 0 && len(a.Score) == 2 {
		m.State = slices.Concat(a.Score[0].Objectives, a.Score[1].Objectives)
	}
}
