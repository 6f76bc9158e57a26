package main

// In each of 10 generations, 25 cells show themselves twice to 4 neighbours, and the election
// goes up and down the 24 links of a spanning tree.
func Example() {
	main()
	// Output:
	// compete 1000
	// elect 240
	// mate 1000
	// nominate 240
}
