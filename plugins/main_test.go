package plugins_test

import (
	"os"
	"testing"
)

// TestMain lets the test binary play the example's plugin.
func TestMain(m *testing.M) {
	if os.Args[len(os.Args)-1] == "plugin" {
		pluginMain()
		return
	}
	m.Run()
}
