package simulator_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// differs returns the path of a number in which two decoded JSON values are further apart than rounding explains, or "".
func differs(path string, a, b any) string {
	switch x := a.(type) {
	case float64:
		if y, _ := b.(float64); math.Abs(x-y) > 1e-6*max(math.Abs(x), 1) {
			return fmt.Sprint(path, ": ", x, " and ", b)
		}
	case map[string]any:
		y, _ := b.(map[string]any)
		if len(x) != len(y) {
			return fmt.Sprint(path, ": ", x, " and ", y)
		}
		for key := range x {
			if found := differs(path+"."+key, x[key], y[key]); found != "" {
				return found
			}
		}
	}
	return ""
}

// A bag that comes once, though its schedule would repeat, does not take the short path.
func TestTheShortPathForOneBagAgreesWithEvents(t *testing.T) {
	for i := range 60 {
		rng := rand.New(rand.NewPCG(25, uint64(i)))
		one := func(options ...string) string { return options[rng.IntN(len(options))] }
		profile, tasks := "", fmt.Sprintf("tasks: {constant: %d}, taskRuntime: {exponential: {mean: 100}}", 1+rng.IntN(150))
		if i%2 == 0 {
			profile, tasks = "profile: {path: ocr-profile.csv, tasksPath: ocr-tasks.csv}", fmt.Sprintf("items: %d, itemsPerTask: %d", 50+rng.IntN(400), 1+rng.IntN(9))
		}
		spec := fmt.Sprintf(`
workload: [{name: a, dispatch: Pull, schedule: {at: [%s], %%s}, ends: true, deadline: {constant: 400}, %s}]
fleet:
	sizes: [%d]
	maxTasksPerVM: %d
	whenFull: Queue
	coldStart: %s
	billing: {increment: 1s, storagePerGBMonth: 100}
	vmTypes: [{name: m, cores: %s, speed: %s, noise: %s, plan: %s, diskGB: 10, pricePerHour: 2, bootTime: {constant: 30}}]
duration: 100s
rounds: 3
%s`, one("0s", "50s"), tasks, 1+rng.IntN(20), 1+rng.IntN(4), one("true", "false"), one("1", "2"), one("1", "1.5"), one("0", "0.2"), one("OnDemand", "Reserved"), profile)
		play := func(every string) (decoded any) {
			result, err := attempt(t, specOf(t, fmt.Sprintf(spec, every)), simulator.Options{Files: os.DirFS(testkit.Root("test/contract"))})
			testkit.Must(t, err)
			data, err := json.Marshal(result.Scenarios[0])
			testkit.Must(t, err)
			testkit.Must(t, json.Unmarshal(data, &decoded))
			return decoded
		}
		if found := differs("", play(""), play("every: 1d")); found != "" {
			t.Fatalf("%s\n%s", found, spec)
		}
	}
}
