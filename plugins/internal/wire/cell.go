package wire

import "github.com/vicinity-evo/vicinity/operators"

// These convert what algorithms and selections are given and return. Each takes nil to nil.

func fromField(f operators.Field) *Field {
	return &Field{
		Name: f.Name, Doc: f.Doc, Type: string(f.Type), Default: f.Default, Min: f.Min, Max: f.Max,
		Categories: f.Categories, Colours: f.Colours, Hidden: f.Hidden,
	}
}

func (f *Field) value() operators.Field {
	return operators.Field{
		Name: f.Name, Doc: f.Doc, Type: operators.FieldType(f.Type), Default: f.Default, Min: f.Min, Max: f.Max,
		Categories: f.Categories, Colours: f.Colours, Hidden: f.Hidden,
	}
}

func fromIndividual(ind operators.Individual) *Individual {
	return &Individual{Genome: fromGenome(ind.Genome), Score: fromScore(ind.Score)}
}

func (ind *Individual) value() operators.Individual {
	return operators.Individual{Genome: ind.GetGenome().value(), Score: ind.GetScore().value()}
}

func fromCell(c *operators.Cell[operators.Values]) *Cell {
	if c == nil {
		return nil
	}
	return &Cell{
		Number:     int64(c.Number),
		Generation: int64(c.Generation),
		Step:       int32(c.Step),
		Individual: fromIndividual(c.Individual),
		State:      c.State,
		Neighbours: Map(c.Neighbours, func(n operators.Neighbour[operators.Values]) *Neighbour {
			return &Neighbour{Number: int64(n.Number), Individual: fromIndividual(n.Individual), State: n.State}
		}),
		Offspring: Map(c.Offspring, fromIndividual),
	}
}

func (c *Cell) value() *operators.Cell[operators.Values] {
	if c == nil {
		return nil
	}
	return &operators.Cell[operators.Values]{
		Number:     int(c.Number),
		Generation: int(c.Generation),
		Step:       int(c.Step),
		Individual: c.Individual.value(),
		State:      c.State,
		Neighbours: Map(c.Neighbours, func(n *Neighbour) operators.Neighbour[operators.Values] {
			return operators.Neighbour[operators.Values]{Number: int(n.Number), Individual: n.Individual.value(), State: n.State}
		}),
		Offspring: Map(c.Offspring, (*Individual).value),
	}
}

func fromUpdate(u *operators.Update) *Update {
	if u == nil {
		return nil
	}
	requests := Map(u.Requests, func(r operators.Request) *Request {
		return &Request{Kind: string(r.Kind), Genomes: Map(r.Genomes, fromGenome), Draft: r.Draft}
	})
	return &Update{Holds: narrow(u.Holds), State: u.State, Requests: requests}
}

func (u *Update) value() *operators.Update {
	if u == nil {
		return nil
	}
	requests := Map(u.Requests, func(r *Request) operators.Request {
		return operators.Request{Kind: operators.Kind(r.Kind), Genomes: Map(r.Genomes, (*Genome).value), Draft: r.Draft}
	})
	return &operators.Update{Holds: int(u.Holds), State: u.State, Requests: requests}
}

func fromPool(p *operators.Pool) *Pool {
	if p == nil {
		return nil
	}
	return &Pool{Individuals: Map(p.Individuals, fromIndividual), Own: int32(p.Own), Count: int32(p.Count)}
}

func (p *Pool) value() *operators.Pool {
	if p == nil {
		return nil
	}
	return &operators.Pool{Individuals: Map(p.Individuals, (*Individual).value), Own: int(p.Own), Count: int(p.Count)}
}
