package autoscale

import (
	"math/rand/v2"
	"slices"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/kernel"
)

func TestBehaviorLimitsChangesAsKubernetesDoes(t *testing.T) {
	type rules = v1alpha1.ScalingRules
	perMinute := []v1alpha1.ScalingPolicy{{Type: "Pods", Value: 4, PeriodSeconds: 60}, {Type: "Percent", Value: 10, PeriodSeconds: 60}}
	for name, c := range map[string]struct {
		behavior v1alpha1.ScalingBehavior
		// wanted and sizes are those of decisions 30 s apart.
		start         int
		wanted, sizes []int
	}{
		"by default 4 or double": {start: 1, wanted: []int{50, 50, 50, 50}, sizes: []int{5, 10, 20, 40}},
		// This is the example of Kubernetes' manual: from 80, first 8 go, and then 7.2 rounded up.
		"the more of two policies": {v1alpha1.ScalingBehavior{ScaleDown: &rules{Policies: perMinute}}, 80, []int{10, 10, 10, 10}, []int{72, 72, 64, 64}},
		"or the less":              {v1alpha1.ScalingBehavior{ScaleDown: &rules{Policies: perMinute, SelectPolicy: "Min"}}, 80, []int{10, 10, 10}, []int{76, 76, 72}},
		"or none":                  {v1alpha1.ScalingBehavior{ScaleDown: &rules{SelectPolicy: "Disabled"}}, 80, []int{10, 90}, []int{80, 90}},
		"the rest of a period's":   {v1alpha1.ScalingBehavior{ScaleUp: &rules{Policies: perMinute}}, 10, []int{11, 20, 20}, []int{11, 14, 15}},
		"up to a window's lowest":  {v1alpha1.ScalingBehavior{ScaleUp: &rules{StabilizationWindowSeconds: new(int32(60))}}, 10, []int{18, 14, 19, 19}, []int{10, 14, 14, 19}},
	} {
		h := NewHPA(v1alpha1.UtilizationScaling{Target: 0.5, Behavior: &c.behavior}, c.start)
		var sizes []int
		for i, size := 0, c.start; i < len(c.wanted); i++ {
			now := kernel.Time(i+1) * 30 * kernel.Second
			sizes = append(sizes, h.behavior.decide(now, size, c.wanted[i]))
			h.Resized(now, sizes[i]-size)
			size = sizes[i]
		}
		if !slices.Equal(sizes, c.sizes) {
			t.Errorf("%s: got %v, want %v", name, sizes, c.sizes)
		}
	}
}

func predictNext(method v1alpha1.PredictionMethod, gaps []float64) float64 {
	return NewGaps(v1alpha1.GapPrediction{Method: method, Window: int32(len(gaps))}).predict(gaps)
}

func TestPredictorsByHand(t *testing.T) {
	testkit.Near(t, "weighted", predictNext(v1alpha1.PredictionWeightedMean, []float64{6, 12, 18}), (6+24+54)/6, 1e-12)
	// Smoothed once they are 10, 15 and 22.5, and twice 10, 12.5 and 17.5. So the level is 27.5, and the trend 5.
	testkit.Near(t, "Brown", predictNext(v1alpha1.PredictionBrown, []float64{10, 20, 30}), 32.5, 1e-12)
	testkit.Near(t, "ARIMA", predictNext(v1alpha1.PredictionARIMA, []float64{10, 13, 16, 19}), 22, 1e-12)
}

// The best prediction of a series with errors of variance 1 misses by just that, which an autoregression of one lag cannot reach.
func TestARMAPredictsItsOwnProcess(t *testing.T) {
	random, values, sums := rand.New(rand.NewPCG(1, 2)), []float64{0}, []float64{0}
	for last := 0.0; len(values) < 3000; {
		next := random.NormFloat64()
		values, last = append(values, 0.5*values[len(values)-1]+0.6*last+next), next
		sums = append(sums, sums[len(sums)-1]+values[len(values)-1])
	}
	miss := func(method v1alpha1.PredictionMethod, series []float64) (mean float64) {
		for i := 500; i < len(series); i++ {
			difference := predictNext(method, series[i-500:i]) - series[i]
			mean += difference * difference / float64(len(series)-500)
		}
		return mean
	}
	testkit.Near(t, "ARMA", miss(v1alpha1.PredictionARMA, values), 1, 0.07)
	testkit.Near(t, "ARIMA", miss(v1alpha1.PredictionARIMA, sums), 1, 0.07)
	// The series has the variance 2.613, and the correlation 0.730 at lag 1.
	testkit.Near(t, "one lag", miss(v1alpha1.PredictionAutoregression, values), 2.613*(1-0.730*0.730), 0.07)
}
