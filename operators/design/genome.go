package design

// genes returns the length of a genome.
func (p *Problem) genes() int { return len(p.Nodes)*p.typeBits + len(p.Links)*p.linkBits }

// typeGenes returns the part of a genome that holds a node's type.
func (p *Problem) typeGenes(genes []int32, node int) []int32 {
	return genes[node*p.typeBits:][:p.typeBits]
}

// linkGenes returns the part of a genome that holds a link: the bit that builds
// it, and those of its size.
func (p *Problem) linkGenes(genes []int32, link int32) []int32 {
	return genes[len(p.Nodes)*p.typeBits+int(link)*p.linkBits:][:p.linkBits]
}

// built returns the links that a genome builds, in order.
func (p *Problem) built(genes []int32) []int32 {
	links := make([]int32, 0, 2*len(p.Nodes))
	for link := range int32(len(p.Links)) {
		if p.linkGenes(genes, link)[0] == 1 {
			links = append(links, link)
		}
	}
	return links
}

// number reads bits, most significant first.
func number(bits []int32) (n int) {
	for _, bit := range bits {
		n = n<<1 | int(bit)
	}
	return n
}

func setNumber(bits []int32, n int) {
	for i := range bits {
		bits[i] = int32(n >> (len(bits) - 1 - i) & 1)
	}
}
