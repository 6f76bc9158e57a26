package testenv

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Property returns a test of a property. It draws the same cases every time,
// unless -rapid.seed asks for others. Under the race detector it draws a quarter of them.
func Property(property func(*rapid.T)) func(*testing.T) {
	return func(t *testing.T) {
		t.Helper()
		if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
			if err := seed.Set("1"); err != nil {
				t.Fatal(err)
			}
		}
		if checks := flag.Lookup("rapid.checks"); Race && checks.Value.String() == checks.DefValue {
			if err := checks.Value.Set("25"); err != nil {
				t.Fatal(err)
			}
		}
		rapid.Check(t, property)
	}
}
