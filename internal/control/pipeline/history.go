package pipeline

import (
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
)

const maxHistoryMessage = 500

// record puts a finished execution at the head of the history, unless it is there already.
func record(status v1alpha1.ExperimentStatus, final conditions.State, limit int, now time.Time) []v1alpha1.Execution {
	latest := v1alpha1.Execution{
		CompletionTime: metav1.NewTime(now.Truncate(time.Second)),
		Reason:         final.Reason, Message: text.Shorten(final.Message, maxHistoryMessage), Runs: status.Runs,
	}
	history := status.History
	if len(history) > 0 && slices.Equal(history[0].Runs, latest.Runs) {
		latest.CompletionTime, history = history[0].CompletionTime, history[1:]
	}
	history = append([]v1alpha1.Execution{latest}, history...)
	return history[:min(len(history), limit)]
}

// Kept returns the names of the runs that a status still needs.
func Kept(status v1alpha1.ExperimentStatus) map[string]bool {
	kept := map[string]bool{}
	for _, execution := range append([]v1alpha1.Execution{{Runs: status.Runs}}, status.History...) {
		for _, run := range execution.Runs {
			kept[run.Name] = true
		}
	}
	if regression := status.Regression; regression != nil {
		kept[regression.Profile], kept[regression.Baseline] = true, true
	}
	return kept
}
