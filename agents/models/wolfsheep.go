package models

import (
	"math/rand/v2"

	"github.com/vicinity-evo/vicinity/operators/model"
)

// A patch has room for one animal.
type patch struct {
	Animal string `categories:"none,sheep,wolf" colours:"#cfe8c3,#0072b2,#d55e00"`
	Energy int    `min:"0" doc:"the animal's, which dies without any"`
	Grass  bool
}

type wolfSheepParams struct {
	Sheep       float64 `default:"0.2" min:"0" max:"1" doc:"the probability that a patch has a sheep at first"`
	Wolves      float64 `default:"0.03" min:"0" max:"1" doc:"the probability that one without a sheep has a wolf"`
	FirstEnergy int     `default:"10" min:"1" max:"1e6" doc:"the energy of those animals"`
	Growth      float64 `default:"0.06" min:"0" max:"1" doc:"the probability that grass grows on a bare patch in a generation"`
	GrassEnergy int     `default:"6" min:"0" max:"1e6" doc:"what a sheep gains from a patch of grass"`
	Hunger      int     `default:"1" min:"0" max:"1e6" doc:"the energy that an animal uses in a generation"`
	SheepBirth  int     `default:"20" min:"2" max:"1e6" doc:"the energy from which a sheep that moves leaves a lamb behind, with half of it"`
	WolfBirth   int     `default:"40" min:"2" max:"1e6" doc:"the same for a wolf"`
}

var wolfSheep = model.Model[patch, wolfSheepParams]{
	Name: "wolf-sheep", Doc: "sheep eat grass and wolves eat sheep, until no animal is left", Topology: "moore:50x50", Generations: 300,
	First: stockPasture,
	Rules: []model.Rule[patch, wolfSheepParams]{model.Meeting(roam), model.Look(grazeAndAge)},
	Measures: []model.Measure[patch]{
		model.Share("sheep", "the share of patches that have a sheep", has("sheep")),
		model.Share("wolves", "the share of patches that have a wolf", has("wolf")),
		model.Share("grass", "the share of patches that have grass", func(p patch) bool { return p.Grass }),
		{Name: "energy", Doc: "that of all animals together", Of: totalEnergy},
	},
	Stop: func(w *model.World[patch], _ wolfSheepParams) bool { return w.Count(has("none")) == len(w.Cells) },
}

func has(animal string) func(patch) bool {
	return func(p patch) bool { return p.Animal == animal }
}

func stockPasture(w *model.World[patch], p wolfSheepParams, rng *rand.Rand) {
	for i := range w.Cells {
		if rng.Float64() < p.Sheep {
			w.Cells[i] = patch{Animal: "sheep", Energy: p.FirstEnergy}
		} else if rng.Float64() < p.Wolves {
			w.Cells[i] = patch{Animal: "wolf", Energy: p.FirstEnergy}
		}
		w.Cells[i].Grass = rng.IntN(2) == 0
	}
}

// roam moves an animal to a free patch, or a wolf onto a sheep, whose energy it takes. No energy is made or lost.
func roam(from, to *patch, p wolfSheepParams, _ *rand.Rand) {
	hunts := from.Animal == "wolf" && to.Animal == "sheep"
	if from.Animal == "none" || to.Animal != "none" && !hunts {
		return
	}
	birth := p.SheepBirth
	if from.Animal == "wolf" {
		birth = p.WolfBirth
	}
	to.Animal = from.Animal
	to.Energy += from.Energy
	if to.Energy < birth {
		from.Animal, from.Energy = "none", 0
		return
	}
	from.Energy = to.Energy / 2
	to.Energy -= from.Energy
}

func grazeAndAge(c *model.Cell[patch], p wolfSheepParams, rng *rand.Rand) {
	here := &c.State
	if here.Grass && here.Animal == "sheep" {
		here.Grass = false
		here.Energy += p.GrassEnergy
	} else if rng.Float64() < p.Growth {
		here.Grass = true
	}
	here.Energy = max(here.Energy-p.Hunger, 0)
	if here.Energy == 0 {
		here.Animal = "none"
	}
}

func totalEnergy(w *model.World[patch]) (sum float64) {
	for _, p := range w.Cells {
		sum += float64(p.Energy)
	}
	return sum
}
