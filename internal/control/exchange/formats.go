package exchange

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/worker/provider"
)

// Record is what the driver of an emulation writes: the workers that it wants, and all that it has finished.
type Record struct {
	// Driver is the pod that owns the record. An earlier one that finds another name here gives way.
	Driver   string                   `json:"driver,omitempty"`
	Wanted   []provider.Request       `json:"wanted,omitempty"`
	Result   v1alpha1.EmulationResult `json:"result,omitzero"`
	Churn    *v1alpha1.ChurnResult    `json:"churn,omitempty"`
	Warnings []string                 `json:"warnings,omitempty"`
	Done     int                      `json:"done,omitempty"`
	Total    int                      `json:"total,omitempty"`
	Finished bool                     `json:"finished,omitempty"`
	Failure  *Failure                 `json:"failure,omitempty"`
	// SecondsLeft is the forecast for a sweep that is under way.
	SecondsLeft int64 `json:"secondsLeft,omitempty"`
}

// State is the part of an Experiment's status that must outlast a restore, which commonly drops statuses.
type State struct {
	Regression       *v1alpha1.RegressionResult `json:"regression,omitempty"`
	History          []v1alpha1.Execution       `json:"history,omitempty"`
	Reruns           []string                   `json:"reruns,omitempty"`
	LastScheduleTime *metav1.Time               `json:"lastScheduleTime,omitempty"`
}

// WorkerStatus is what the operator writes about each wanted worker.
type WorkerStatus struct {
	provider.Worker `json:",inline"`
	// RequestedAt starts the worker's deadline.
	RequestedAt time.Time `json:"requestedAt"`
	// Warning is a reason to doubt what this worker measures.
	Warning string `json:"warning,omitempty"`
	// Created and PauseAsked are what the operator must remember of a worker in churn.
	Created    bool `json:"created,omitempty"`
	PauseAsked bool `json:"pauseAsked,omitempty"`
}

// Answer is what a shard writes for each part of a simulation, under AnswerKey.
type Answer struct {
	Part    string          `json:"part"`
	Answer  json.RawMessage `json:"answer,omitempty"`
	Failure *Failure        `json:"failure,omitempty"`
}

// AnswerKey returns the ConfigMap key of a part.
func AnswerKey(part string) string {
	sum := sha256.Sum256([]byte(part))
	return hex.EncodeToString(sum[:8]) + ".json"
}
