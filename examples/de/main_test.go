package main

import (
	"testing"

	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

func TestPlugin(t *testing.T) { plugintest.Test(t, ".", sample.All()...) }
