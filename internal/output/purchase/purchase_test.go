package purchase_test

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/purchase"
)

func TestAdviceNamesTheTypesAndSharesOutTheCap(t *testing.T) {
	spec := v1alpha1.Simulation{
		Fleet: &v1alpha1.Fleet{FleetPolicy: v1alpha1.FleetPolicy{Mix: []v1alpha1.MixEntry{{VMType: "owned", ChooseCount: true}, {VMType: "spot"}}}},
		Variants: []v1alpha1.Variant{{Name: "same"}, {Name: "other", FleetPolicy: v1alpha1.FleetPolicy{Mix: []v1alpha1.MixEntry{
			{VMType: "old", Count: 3}, {VMType: "new", ChooseCount: true}, {VMType: "a"}, {VMType: "b", Weight: 2},
		}}}},
	}
	for _, c := range []struct {
		variant v1alpha1.Name
		count   *int32
		want    string
	}{
		{"", nil, ""},
		{"", new(int32(4)), "Keep 4 VMs of type owned all the time, and add up to 6 of type spot when needed."},
		{"same", new(int32(0)), "Keep no VMs of type owned all the time, and add up to 10 of type spot when needed."},
		{"same", new(int32(10)), "Keep 10 VMs of type owned all the time, and add no others."},
		{"other", new(int32(1)), "Keep 3 VMs of type old and 1 VM of type new all the time, and add up to 6 of type a or b when needed."},
	} {
		if got := purchase.Advice(spec, c.variant, 10, c.count); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
	if got := purchase.Advice(v1alpha1.Simulation{}, "", 10, new(int32(4))); got != "" {
		t.Errorf("without a spec, got %q", got)
	}
}
