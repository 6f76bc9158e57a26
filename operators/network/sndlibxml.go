package network

import "cmp"

// readSNDlibXML words each entry as the native format does, so that the two give the same network.
func (n *Network) readSNDlibXML(text string, opts Options) error {
	r, x := newSNDlibReader(n), newXMLReader(n.Name, text)
	var walk func()
	walk = func() {
		for x.child() {
			switch line, id := x.line(), x.attribute("id", ""); x.name {
			case "nodes":
				r.units = map[string]string{"geographical": degrees, "pixel": plane}[x.attribute("coordinatesType", "")]
				walk()
			case "networkStructure", "links", "demands":
				walk()
			case "node":
				f := []string{id}
				if e := readEntry(x); e.values["x"]+e.values["y"] != "" {
					f = append(f, "(", e.values["x"], e.values["y"], ")")
				}
				x.fail(line, r.node(f))
			case "link":
				e := readEntry(x)
				f := []string{id, "(", e.values["source"], e.values["target"], ")"}
				for _, name := range []string{"capacity", "cost", "routingCost", "setupCost"} {
					f = append(f, cmp.Or(e.values[name], "0"))
				}
				x.fail(line, r.link(append(append(append(f, "("), e.modules...), ")"), line))
			case "demand":
				e := readEntry(x)
				r.restricted = r.restricted || e.values["linkId"] != ""
				x.fail(line, r.demand([]string{id, "(", e.values["source"], e.values["target"], ")", "1", e.values["demandValue"], cmp.Or(e.values["maxPathLength"], "UNLIMITED")}))
			default:
				x.skip()
			}
		}
	}
	if err := x.document("network", walk); err != nil {
		return err
	}
	if len(n.Nodes) == 0 {
		return lineError(n.Name, 1, "the file has no <networkStructure> with nodes; of XML, only SNDlib's networks and GraphML are read")
	}
	r.finish(opts)
	return nil
}

// An entry is a node, a link or a demand.
type entry struct {
	values  map[string]string // the text of each innermost element
	modules []string          // the capacity and the cost of each
}

func readEntry(x *xmlReader) entry {
	e := entry{values: make(map[string]string)}
	var walk func()
	walk = func() {
		for x.child() {
			switch name := x.name; name {
			case "coordinates", "preInstalledModule", "additionalModules", "admissiblePaths", "admissiblePath":
				walk()
			case "addModule":
				module := readEntry(x)
				e.modules = append(e.modules, module.values["capacity"], module.values["cost"])
			default:
				e.values[name] = x.content()
			}
		}
	}
	walk()
	return e
}
