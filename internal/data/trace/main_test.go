package trace_test

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }
