package stock_test

import (
	"testing"

	"github.com/vicinity-evo/vicinity/internal/stock"
	"github.com/vicinity-evo/vicinity/operators/sample"
	"github.com/vicinity-evo/vicinity/plugins/plugintest"
)

// .ci/run makes the same checks through the stock plugin, where each call takes a round trip.
func TestOperatorsKeepTheContract(t *testing.T) {
	for _, v := range plugintest.Check(t.Context(), stock.Operators(), append(sample.All(), sample.Tours()...)...) {
		if v.Err != nil {
			t.Error(v)
		}
	}
}
