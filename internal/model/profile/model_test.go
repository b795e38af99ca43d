package profile_test

import (
	"math"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

func cell(p, c int32, mean v1alpha1.Positive) v1alpha1.Sample {
	return v1alpha1.Sample{Parallelism: p, Concurrency: c, MeanSeconds: mean}
}

func predict(t *testing.T, samples []v1alpha1.Sample, kind v1alpha1.Model, p, c int) profile.Prediction {
	t.Helper()
	model, err := profile.Fit(samples, kind)
	testkit.Must(t, err)
	prediction, err := model.Predict(p, c)
	testkit.Must(t, err)
	if prediction.Low > prediction.Seconds || prediction.High < prediction.Seconds {
		t.Errorf("%+v lies outside its interval", prediction)
	}
	return prediction
}

func TestLinearIsThePapersAlgorithm(t *testing.T) {
	samples := []v1alpha1.Sample{cell(1, 1, 100), cell(1, 2, 190), cell(5, 1, 40), cell(5, 2, 70), cell(10, 1, 30), cell(10, 2, 50)}
	for _, test := range []struct {
		p, c         int
		want         float64
		extrapolated bool
	}{
		{5, 2, 70, false}, {3, 1, 70, false}, {12, 1, 26, true}, {10, 4, 90, true},
		{15, 3, 40, true}, // concurrency first: 100 at 5 and 70 at 10
	} {
		got := predict(t, samples, v1alpha1.ModelLinear, test.p, test.c)
		if testkit.Near(t, "seconds", got.Seconds, test.want, 1e-12); got.Extrapolated != test.extrapolated {
			t.Errorf("%+v: got %+v", test, got)
		}
	}
}

func TestJitterInTheTransferIsNoTrend(t *testing.T) {
	// 64 s of work take 0.32 s on 200 workers, before any transfer.
	at200 := func(transfers ...float64) profile.Prediction {
		var samples []v1alpha1.Sample
		for i, transfer := range transfers {
			p := int32(1) << i
			sample := cell(p, 1, v1alpha1.Positive(64/float64(p)+transfer))
			sample.TransferSeconds, sample.Repetitions, sample.CI95Seconds = v1alpha1.Amount(transfer), 3, 0.005
			samples = append(samples, sample)
		}
		return predict(t, samples, v1alpha1.ModelAuto, 200, 1)
	}
	testkit.Near(t, "with jitter", at200(0.004, 0.002, 0.008).Seconds, 0.328, 0.01)
	testkit.Near(t, "with 10 ms for each worker", at200(0.01, 0.02, 0.04).Seconds, 0.32+2, 0.05)
	if rising, flat := at200(0.002, 0.004, 0.008), at200(0.008, 0.008, 0.008); rising.High-flat.High < 0.39 {
		t.Errorf("the slow end of %+v leaves no more room for 2 ms a worker than that of %+v", rising, flat)
	}
}

func TestTransferAndComputeFollowTheirOwnLaws(t *testing.T) {
	// Compute falls as 120/p, and transfer grows as p. Their sum still falls at every measured level.
	var samples []v1alpha1.Sample
	for _, p := range []int32{1, 2, 4, 8} {
		sample := cell(p, 1, v1alpha1.Positive(120/p+p))
		sample.TransferSeconds = v1alpha1.Amount(p)
		samples = append(samples, sample)
	}
	got := predict(t, samples, v1alpha1.ModelAuto, 30, 1)
	testkit.Near(t, "transfer", got.TransferSeconds, 30, 0.05)
	testkit.Near(t, "seconds", got.Seconds, 34, 0.05)
	testkit.Near(t, "a measured cell", predict(t, samples, v1alpha1.ModelAuto, 4, 1).Seconds, 34, 0)
}

func TestMergePoolsACellAsOneSeries(t *testing.T) {
	// The series 1, 2, 3 and the series 4, 5. t(0.975) is 4.302653, 12.706205 and 2.776445 for 2, 1 and 4 degrees.
	first := v1alpha1.Sample{Parallelism: 1, Concurrency: 1, MeanSeconds: 2, StdDevSeconds: 1, CI95Seconds: v1alpha1.Amount(4.302653 / math.Sqrt(3)), Repetitions: 3}
	second := v1alpha1.Sample{Parallelism: 1, Concurrency: 1, MeanSeconds: 4.5, StdDevSeconds: math.Sqrt2 / 2, CI95Seconds: 12.706205 / 2, Repetitions: 2}
	merged := profile.Merge([]v1alpha1.Sample{cell(2, 1, 9), first}, []v1alpha1.Sample{second})
	if len(merged) != 2 || merged[0].Repetitions != 5 || merged[1] != cell(2, 1, 9) {
		t.Fatalf("got %+v", merged)
	}
	testkit.Near(t, "mean", merged[0].MeanSeconds, 3, 1e-12)
	testkit.Near(t, "deviation", merged[0].StdDevSeconds, math.Sqrt(2.5), 1e-12)
	testkit.Near(t, "interval", merged[0].CI95Seconds, 2.776445*math.Sqrt(0.5), 1e-6)
}

func TestARegressionMustExceedBothToleranceAndNoise(t *testing.T) {
	baseline := []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 100, CI95Seconds: 3}, cell(2, 1, 50)}
	for _, test := range []struct {
		mean      v1alpha1.Positive
		ci95      v1alpha1.Amount
		regressed bool
	}{{109, 0, false}, {120, 4, true}, {120, 20, false}, {80, 0, false}} {
		now := []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: test.mean, CI95Seconds: test.ci95}, cell(4, 1, 999)}
		got := profile.Compare(now, baseline, 0.1)
		if testkit.Near(t, "slowdown", *got.Slowdown, float64(test.mean)/100-1, 1e-9); got.Regressed != test.regressed {
			t.Errorf("%+v: got %+v", test, got)
		}
	}
}

func TestTheWorkersCoresPlaceTheKnee(t *testing.T) {
	// A task computes for 10 s on two of eight cores, so the time of eight tasks is twice that of four.
	tasks := &v1alpha1.TaskProfile{
		Worker: &v1alpha1.WorkerShape{Cores: 8},
		Times:  []v1alpha1.TaskTime{{Purpose: v1alpha1.PurposeSlice, FirstItem: 1, Items: 1, Slices: 1, Seconds: 15, TransferSeconds: 5, CPUSeconds: 20}},
	}
	samples := []v1alpha1.Sample{cell(1, 1, 15), cell(1, 2, 15)}
	samples[0].TransferSeconds, samples[1].TransferSeconds = 5, 5
	model, err := profile.FitWithTasks(samples, tasks, v1alpha1.ModelAuto)
	testkit.Must(t, err)
	for concurrency, want := range map[int]float64{4: 15, 8: 25} {
		got, err := model.Predict(1, concurrency)
		testkit.Must(t, err)
		testkit.Near(t, "seconds", got.Seconds, want, 1e-6)
	}
}
